import type { Node } from 'prosemirror-model';
import type { NodeView, ViewMutationRecord } from 'prosemirror-view';
import { formatClock } from '../../../transcript/clock.ts';
import { speakerColour } from '../../speakers/colour.ts';
import { attrsOf, type ParagraphAttrs } from './schema.ts';

function labelButton(className: string): HTMLButtonElement {
  // Out of the tab order, which would otherwise have thousands of stops. Each has a shortcut.
  return Object.assign(document.createElement('button'), { type: 'button', className, tabIndex: -1 });
}

/** A paragraph's text under its speaker and time. Plain DOM, since a long transcript has thousands. */
export class ParagraphView implements NodeView {
  readonly dom = Object.assign(document.createElement('div'), { className: 'paragraph' });
  readonly contentDOM = document.createElement('p');
  readonly #label = Object.assign(document.createElement('div'), { className: 'label', contentEditable: 'false' });
  readonly #speaker = labelButton('speaker');
  readonly #time = labelButton('time');
  readonly #channel = Object.assign(document.createElement('span'), { className: 'channel' });
  #shown?: ParagraphAttrs;

  constructor(node: Node) {
    this.#speaker.ariaHasPopup = 'menu';
    this.#label.append(this.#speaker, this.#time, this.#channel);
    this.dom.append(this.#label, this.contentDOM);
    this.dom.style.setProperty('--characters', String(node.content.size));
    this.update(node);
  }

  update(node: Node): boolean {
    const attrs = attrsOf(node);
    if (attrs === this.#shown) return true;
    this.#shown = attrs;
    const { speaker, channel, hasOverlap, startSeconds, rightToLeft } = attrs;
    this.dom.dir = rightToLeft ? 'rtl' : 'ltr';
    this.#speaker.textContent = speaker?.name ?? '';
    this.#speaker.ariaLabel = speaker ? null : 'Add speaker';
    this.#speaker.style.color = speaker ? speakerColour(speaker) : '';
    this.#time.textContent = formatClock(startSeconds);
    this.#time.ariaLabel = `Play from ${formatClock(startSeconds)}`;
    const notes = [channel !== null && `Channel ${channel + 1}`, hasOverlap && 'Overlapping speech'];
    this.#channel.textContent = notes.filter(Boolean).join(' · ');
    return true;
  }

  stopEvent({ target }: Event): boolean {
    return target === this.#speaker || target === this.#time;
  }

  ignoreMutation({ type, target }: ViewMutationRecord): boolean {
    return type !== 'selection' && (type === 'attributes' || this.#label.contains(target));
  }
}
