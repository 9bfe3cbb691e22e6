import { baseKeymap } from 'prosemirror-commands';
import { keymap } from 'prosemirror-keymap';
import { Fragment, Slice } from 'prosemirror-model';
import { Selection, TextSelection, type Command, type Plugin } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { separator, singleLine } from '../../../transcript/writing.ts';
import { IS_APPLE } from '../../shortcuts/keys.ts';
import { attrsOf, isBlank, schema } from './schema.ts';

/** Splits at the caret, and drops the space that stood there. */
export const splitParagraph: Command = (state, dispatch) => {
  const tr = state.tr.deleteSelection();
  const { parent, parentOffset, pos } = tr.selection.$from;
  const [before, after] = [parent.textContent.slice(0, parentOffset), parent.textContent.slice(parentOffset)];
  const from = pos - (before.length - before.trimEnd().length);
  tr.delete(from, pos + (after.length - after.trimStart().length)).split(from);
  dispatch?.(tr.scrollIntoView());
  return true;
};

/** From either end of a paragraph, joins it to its neighbour, with a space where the script needs one. */
export function joinParagraphs(direction: -1 | 1, onOtherChannel?: () => void): Command {
  return (state, dispatch) => {
    const { $from, empty } = state.selection;
    if (!empty || $from.pos !== (direction < 0 ? $from.start() : $from.end())) return false;
    const border = $from.pos + direction;
    const { nodeBefore, nodeAfter } = state.doc.resolve(border);
    if (!nodeBefore || !nodeAfter) return true;
    if (!isBlank(nodeBefore) && !isBlank(nodeAfter) && attrsOf(nodeBefore).channel !== attrsOf(nodeAfter).channel) {
      onOtherChannel?.();
      return true;
    }
    const [before, after] = [nodeBefore.textContent, nodeAfter.textContent];
    const space =
      isBlank(nodeBefore) || isBlank(nodeAfter) || /\s/.test(before.slice(-1) + after[0])
        ? ''
        : separator(before, after);
    const tr = state.tr.join(border).insertText(space, border - 1);
    const caret = border - 1 + (direction < 0 ? space.length : 0);
    dispatch?.(tr.setSelection(TextSelection.create(tr.doc, caret)).scrollIntoView());
    return true;
  };
}

/** Browsers stop short of paragraphs that they have not laid out, as in a long transcript. */
function goToEdge(edge: 'atStart' | 'atEnd', extending: boolean): Command {
  return ({ doc, selection, tr }, dispatch) => {
    const { $head } = Selection[edge](doc);
    dispatch?.(tr.setSelection(TextSelection.between(extending ? selection.$anchor : $head, $head)).scrollIntoView());
    return true;
  };
}

export function textKeymaps(onOtherChannel: () => void): Plugin[] {
  const withModifiers = (key: string, command: Command): Record<string, Command> =>
    Object.fromEntries(['', 'Shift-', 'Mod-', 'Alt-'].map((modifier) => [modifier + key, command]));
  const [first, last] = IS_APPLE ? ['Meta-ArrowUp', 'Meta-ArrowDown'] : ['Ctrl-Home', 'Ctrl-End'];
  return [
    keymap({
      Enter: splitParagraph,
      'Shift-Enter': splitParagraph,
      [first]: goToEdge('atStart', false),
      [last]: goToEdge('atEnd', false),
      [`Shift-${first}`]: goToEdge('atStart', true),
      [`Shift-${last}`]: goToEdge('atEnd', true),
      ...withModifiers('Backspace', joinParagraphs(-1, onOtherChannel)),
      ...withModifiers('Delete', joinParagraphs(1, onOtherChannel)),
    }),
    keymap(baseKeymap),
  ];
}

/** Pastes the clipboard's plain text, each line as a paragraph. */
export function pastePlainText(view: EditorView, event: ClipboardEvent): boolean {
  const text = event.clipboardData?.getData('text/plain');
  if (!text) return true;
  const paragraphs = text.split(/\s*[\r\n]\s*/).map((line) => {
    const clean = line.replace(/\S(?:.*\S)?/s, singleLine).replace(/\s*[\t-\r]\s*/g, ' ');
    return schema.nodes.paragraph.create(view.state.selection.$from.parent.attrs, clean ? schema.text(clean) : null);
  });
  const tr = view.state.tr.replaceSelection(new Slice(Fragment.from(paragraphs), 1, 1));
  view.dispatch(tr.setMeta('uiEvent', 'paste').scrollIntoView());
  return true;
}
