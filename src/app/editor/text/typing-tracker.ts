import type { Transaction } from 'prosemirror-state';
import { retype, type Retyping } from '../../../transcript/edits/retype.ts';
import { nonSpaceLength } from '../../../transcript/edits/spacing.ts';
import type { Segment, Transcript } from '../../../transcript/model.ts';
import { paragraphsOf, type Paragraph } from '../../../transcript/paragraphs.ts';
import type { Editing } from '../../recording/editing.ts';
import { rowsBetween, type Row } from './rows.ts';
import { attrsOf } from './schema.ts';

/** After this long without a key, typing is a new step to undo. */
const STEP_PAUSE_MS = 1500;

/** Edits that follow each other at one spot of one paragraph. */
interface Burst {
  readonly original: readonly Segment[];
  readonly keptBefore: number;
  readonly keptAfter: number;
  readonly index: number;
  /** What the last of them left. */
  readonly paragraph?: Paragraph;
  readonly transcript: Transcript;
}

/** The positions in the old document between which a transaction changed anything. */
function changedRange(tr: Transaction): { from: number; to: number } {
  let [from, keptAtEnd] = [Infinity, Infinity];
  tr.mapping.maps.forEach((map, step) =>
    map.forEach((start, end) => {
      from = Math.min(from, start);
      keptAtEnd = Math.min(keptAtEnd, tr.docs[step].content.size - end);
    }),
  );
  return { from, to: Math.max(from, tr.before.content.size - keptAtEnd) };
}

function retypingOf(tr: Transaction, touched: readonly Row[], from: number, to: number): Retyping {
  const [first, last] = [touched[0], touched[touched.length - 1]];
  const firstNode = tr.before.resolve(first.from).index(0);
  const nodeCount = touched.length + tr.doc.childCount - tr.before.childCount;
  return {
    from: first.index,
    to: last.index + (last.paragraph ? 1 : 0),
    lines: tr.doc.children.slice(firstNode, firstNode + nodeCount).map((node) => node.textContent),
    keptBefore: nonSpaceLength(first.node.textContent.slice(0, Math.max(0, from - first.from))),
    keptAfter: nonSpaceLength(last.node.textContent.slice(Math.max(0, to - last.from))),
    speaker: attrsOf(first.node).speaker?.id,
  };
}

function carriesOn(burst: Burst, row: Row, { keptBefore, keptAfter }: Retyping, transcript: Transcript): boolean {
  const unchanged = row.paragraph ? row.paragraph === burst.paragraph : transcript === burst.transcript;
  const count = nonSpaceLength(row.node.textContent);
  return (
    unchanged &&
    row.index === burst.index &&
    keptBefore <= count - burst.keptAfter &&
    count - keptAfter >= burst.keptBefore
  );
}

/** Turns changes of the text into edits of the transcript, and groups them into steps to undo. */
export class TypingTracker {
  #burst?: Burst;
  #last?: { time: number; deletes: boolean; composition: unknown };
  /** Whether the latest step to undo is part of the present run of keys. A space alone makes no step. */
  #stepOpen = false;

  constructor(private readonly editing: Editing) {}

  /** `rows` are those of the document before the transaction. */
  apply(tr: Transaction, rows: readonly Row[]): void {
    const { recording } = this.editing;
    const before = recording.transcript;
    const { from, to } = changedRange(tr);
    const touched = rowsBetween(rows, from, to);
    const typed = retypingOf(tr, touched, from, to);
    const inOneParagraph = touched.length === 1 && typed.lines.length === 1;
    const burst =
      inOneParagraph && this.#burst && carriesOn(this.#burst, touched[0], typed, before) ? this.#burst : undefined;
    const keptBefore = Math.min(typed.keptBefore, burst?.keptBefore ?? Infinity);
    const keptAfter = Math.min(typed.keptAfter, burst?.keptAfter ?? Infinity);
    const original = burst?.original ?? touched.flatMap((row) => row.paragraph?.segments ?? []);

    const continues = this.#continuesStep(tr, burst !== undefined);
    const retyping = { ...typed, keptBefore, keptAfter, original, growing: recording.unfinished };
    this.editing.edit((transcript) => retype(transcript, retyping), { continues });

    const { transcript } = recording;
    this.#stepOpen = inOneParagraph && (continues || transcript !== before);
    const paragraph = typed.lines[0]?.trim() ? paragraphsOf(transcript.segments)[typed.from] : undefined;
    this.#burst = inOneParagraph
      ? { original, keptBefore, keptAfter, index: typed.from, paragraph, transcript }
      : undefined;
  }

  /** The next key starts afresh. */
  rest(): void {
    this.#burst = undefined;
  }

  #continuesStep(tr: Transaction, atSameSpot: boolean): boolean {
    const last = this.#last;
    const composition: unknown = tr.getMeta('composition');
    const { $from, empty } = tr.selection;
    const deletes = empty && $from.pos === changedRange(tr).from;
    this.#last = { time: tr.time, deletes, composition };
    if (!last || !atSameSpot || !this.#stepOpen || tr.getMeta('uiEvent')) return false;
    if (composition !== undefined && composition === last.composition) return true;
    return deletes === last.deletes && tr.time - last.time < STEP_PAUSE_MS;
  }
}
