/** Passages whose speaker has low confidence. */
import { hasLowConfidenceSpeaker } from '../../../speakers/edits.ts';
import type { WordSpan } from '../../../transcript/edits/paragraph-text.ts';
import { wordsOf, type Word } from '../../../transcript/model.ts';
import type { Paragraph } from '../../../transcript/paragraphs.ts';
import { runsOf } from '../../../transcript/runs.ts';
import { wordsIn, type Row, type Span } from './rows.ts';

export interface SpeakerCheck extends Span {
  readonly words: readonly Word[];
}

const counts = new WeakMap<Paragraph, number>();

function markedRuns<Item>(items: readonly Item[], wordOf: (item: Item) => Word): Item[][] {
  const isMarked = (item: Item): boolean => hasLowConfidenceSpeaker(wordOf(item));
  return runsOf(items, (a, b) => isMarked(a) !== isMarked(b)).filter(([first]) => isMarked(first));
}

function countIn({ paragraph }: Row): number {
  if (!paragraph) return 0;
  if (!counts.has(paragraph)) counts.set(paragraph, markedRuns(wordsOf(paragraph.segments), (word) => word).length);
  return counts.get(paragraph)!;
}

export function countSpeakerChecks(rows: readonly Row[]): number {
  return rows.reduce((count, row) => count + countIn(row), 0);
}

function checksIn(row: Row): SpeakerCheck[] {
  return markedRuns<WordSpan>(wordsIn(row), ({ word }) => word).map((run) => ({
    from: run[0].from,
    to: run[run.length - 1].to,
    words: run.map(({ word }) => word),
  }));
}

/** The nearest one after or before the selection, going round at the ends. */
export function findSpeakerCheck(rows: readonly Row[], selection: Span, direction: -1 | 1): SpeakerCheck | undefined {
  const checks = rows.filter((row) => countIn(row) > 0).flatMap(checksIn);
  return direction > 0
    ? (checks.find(({ to }) => to > selection.to) ?? checks.at(0))
    : (checks.findLast(({ from }) => from < selection.from) ?? checks.at(-1));
}
