/** Reads TTML, with its profiles DFXP, IMSC, EBU-TT and iTT. */
import { GUESSES } from '../../problems/import.ts';
import { roundToMilliseconds } from '../clock.ts';
import type { Position, TimeRange } from '../model.ts';
import { positionAt, rowAt, type Column } from '../position.ts';
import { singleLine } from '../writing.ts';
import type { ImportLog } from './import-log.ts';
import { descendants, elementsIn, parseMarkup, textIn, type MarkupElement } from './markup-tree.ts';
import {
  inOrderOfTime,
  withoutExportMarks,
  type Fragment,
  type TextState,
  type TimedBlock,
  type TimedText,
} from './timed-text.ts';
import { timeReader } from './ttml-time.ts';

type Attributes = MarkupElement['attributes'];

/** What an element hands down to those inside it. */
const INHERITED = ['fontStyle', 'textAlign', 'region', 'agent', 'space'];
const ALIGNED_SHARES: Partial<Record<string, number>> = { before: 0, center: 0.5, after: 1 };
/** How long a last cue with no end is shown. */
const OPEN_ENDED_SECONDS = 5;
const HOUR_SECONDS = 3600;

export function isTtml(text: string): boolean {
  return /^\s*</.test(text) && /<(?:\w+:)?tt[\s>]/.test(text);
}

class TtmlReader {
  readonly blocks: TimedBlock[] = [];
  readonly #seconds: (expression: string) => number;
  readonly #styles = new Map<string | undefined, Attributes>();
  readonly #regions = new Map<string | undefined, Attributes>();
  readonly #agents = new Map<string | undefined, string>();

  constructor(
    private readonly root: MarkupElement,
    private readonly log: ImportLog,
  ) {
    this.#seconds = timeReader(root);
    for (const style of descendants(root, 'style')) this.#styles.set(style.attributes.id, this.#styled(style));
    for (const region of descendants(root, 'region')) {
      const nested = descendants(region, 'style').map((style) => this.#styled(style));
      this.#regions.set(region.attributes.id, Object.assign({}, ...nested, this.#styled(region)));
    }
    for (const agent of descendants(root, 'agent')) {
      const { id } = agent.attributes;
      if (id) this.#agents.set(id, singleLine(textIn(descendants(agent, 'name').at(0) ?? agent)) || id);
    }
  }

  #styled({ attributes }: MarkupElement): Attributes {
    const named = attributes.style?.split(/\s+/, 20).map((id) => this.#styles.get(id)) ?? [];
    return Object.assign({}, ...named, attributes);
  }

  #inherit(element: MarkupElement, parent: Attributes): Attributes {
    const own = this.#styled(element);
    if (own.fontWeight === 'bold' || own.textDecoration === 'underline') this.log.drop('bold or underlining');
    if (own.color && !/^(?:white|#f{6,8})$/i.test(own.color)) this.log.drop('colours or fonts');
    return { ...Object.fromEntries(INHERITED.map((name) => [name, parent[name]])), ...own };
  }

  /** An element's times count from `fromSeconds`. It ends with its parent at the latest. */
  #timesOf({ attributes: { begin, end, dur } }: MarkupElement, fromSeconds: number, parent: TimeRange): TimeRange {
    const startSeconds = fromSeconds + (begin ? this.#seconds(begin) : 0);
    const ends = [
      end ? fromSeconds + this.#seconds(end) : Infinity,
      dur ? startSeconds + this.#seconds(dur) : Infinity,
    ];
    return { startSeconds, endSeconds: Math.min(parent.endSeconds, ...ends) };
  }

  #position(style: Attributes): Position | undefined {
    const { origin, extent, displayAlign = 'before', textAlign } = { ...this.#regions.get(style.region), ...style };
    const pictureHeight = parseFloat(this.root.attributes.extent?.split(/\s+/)[1] ?? '');
    const [top, height] = [origin, extent].map((pair) => {
      const length = pair?.trim().split(/\s+/)[1] ?? '0%';
      return parseFloat(length) / (length.endsWith('%') ? 100 : pictureHeight);
    });
    const share = top + (extent ? height : 1 - top) * (ALIGNED_SHARES[displayAlign] ?? 0);
    const aligned = textAlign ?? this.#regions.get(style.region)?.textAlign;
    const column: Column = aligned === 'left' ? 'left' : aligned === 'right' || aligned === 'end' ? 'right' : 'center';
    const isPlaced = origin !== undefined || this.#regions.get(style.region)?.displayAlign !== undefined;
    return positionAt(isPlaced && !Number.isNaN(share) ? rowAt(share) : 'bottom', column);
  }

  /** Adds an element's text to `lines`, and gives the times of the spans in it that have their own. */
  #readText(
    element: MarkupElement,
    style: Attributes,
    times: TimeRange,
    seconds: number | undefined,
    lines: Fragment[][],
  ): TimeRange[] {
    const speaker = style.agent && (this.#agents.get(style.agent) ?? style.agent);
    const fontStyle = style.fontStyle ?? this.#regions.get(style.region)?.fontStyle;
    const state: TextState = { speaker, seconds, italic: fontStyle === 'italic' || fontStyle === 'oblique' };
    return element.children.flatMap((child) => {
      if (typeof child === 'string') {
        (style.space === 'preserve' ? child.split('\n') : [child]).forEach((part, index) => {
          if (index > 0) lines.push([]);
          lines[lines.length - 1].push({ ...state, text: withoutExportMarks(part.replace(/[ \t\n]+/g, ' ')) });
        });
        return [];
      }
      if (child.name === 'br') lines.push([]);
      if (child.name !== 'span') return [];
      const own = this.#inherit(child, style);
      if (/^(?:text|delimiter)/.test(own.ruby ?? '')) {
        this.log.drop('ruby text');
        return [];
      }
      const range = this.#timesOf(child, times.startSeconds, times);
      const isTimed = child.attributes.begin !== undefined && !Number.isNaN(range.startSeconds);
      const inner = this.#readText(child, own, isTimed ? range : times, isTimed ? range.startSeconds : seconds, lines);
      return isTimed ? [range, ...inner] : inner;
    });
  }

  #readParagraph(element: MarkupElement, style: Attributes, times: TimeRange): void {
    const lines: Fragment[][] = [[]];
    const spans = this.#readText(element, style, times, undefined, lines);
    const latest = spans.reduce((most, span) => Math.max(most, span.endSeconds), times.startSeconds);
    const startSeconds = element.attributes.begin || spans.length === 0 ? times.startSeconds : spans[0].startSeconds;
    const endSeconds = times.endSeconds === Infinity && spans.length > 0 ? latest : times.endSeconds;
    const leaveOut = (fault: 'unreadable-time' | 'backwards' | 'no-time'): void => {
      const text = singleLine(textIn(element));
      if (text) this.log.leaveOut(fault, element.lineNumber, text);
    };
    if (!Number.isFinite(startSeconds) || Number.isNaN(endSeconds)) return leaveOut('unreadable-time');
    if (endSeconds < startSeconds) return leaveOut('backwards');
    if (startSeconds === 0 && endSeconds === Infinity && !element.attributes.begin) return leaveOut('no-time');
    this.blocks.push({ startSeconds, endSeconds, lines, position: this.#position(style) });
  }

  /** Reads the cues in a container, and gives the time at which the last of them ends. */
  read(container: MarkupElement, parentStyle: Attributes, times: TimeRange): number {
    const style = this.#inherit(container, parentStyle);
    let reached = times.startSeconds;
    for (const child of elementsIn(container).filter(({ name }) => /^(?:body|div|p)$/.test(name))) {
      const own = this.#timesOf(
        child,
        container.attributes.timeContainer === 'seq' ? reached : times.startSeconds,
        times,
      );
      let inner = reached;
      if (child.name === 'p') this.#readParagraph(child, this.#inherit(child, style), own);
      else inner = this.read(child, style, own);
      reached = own.endSeconds < times.endSeconds ? own.endSeconds : inner;
    }
    return reached;
  }
}

export function readTtml(text: string, log: ImportLog): TimedText {
  const [root] = descendants(parseMarkup(text, 'xml', log), 'tt');
  if (!root) return { kind: 'cues', blocks: [] };
  const reader = new TtmlReader(root, log);
  reader.read(root, {}, { startSeconds: 0, endSeconds: Infinity });
  const blocks = inOrderOfTime(reader.blocks).map((block, index, all) => {
    const open = all.at(index + 1)?.startSeconds ?? block.startSeconds + OPEN_ENDED_SECONDS;
    const endSeconds = roundToMilliseconds(block.endSeconds === Infinity ? open : block.endSeconds);
    return { ...block, startSeconds: roundToMilliseconds(block.startSeconds), endSeconds };
  });
  if (blocks[0]?.startSeconds >= HOUR_SECONDS) log.note(GUESSES.lateStart);
  const [division] = descendants(root, 'div');
  return { kind: 'cues', blocks, language: root.attributes.lang || division?.attributes.lang };
}
