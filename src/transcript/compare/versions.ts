/** What differs between two versions of one transcript. Unlike an error rate, this counts case and punctuation. */
import { diffArrays } from 'diff';
import { textOf, wordsOf, type Segment, type Transcript, type Word } from '../model.ts';

export interface Passage {
  start: number;
  parts: { kind: 'same' | 'removed' | 'added'; text: string }[];
}

export interface Differences {
  /** Each stretch of changed wording, with the rest of its sentences. */
  passages: Passage[];
  /** Counts of words. The last two are of those whose text is unchanged. */
  removed: number;
  added: number;
  retimed: number;
  otherSpeaker: number;
  englishDiffers: boolean;
}

/** A search for the shortest list of changes takes the square of its length, so a longer one is shown as a whole. */
const MOST_CHANGES = 2000;

interface Run<Item> {
  before: Item[];
  after: Item[];
  isSame: boolean;
}

/** Cuts two lists into stretches that are alike and stretches that are not. */
function runsOf<Item>(before: readonly Item[], after: readonly Item[], keyOf: (item: Item) => string): Run<Item>[] {
  const changes = diffArrays(before.map(keyOf), after.map(keyOf), { maxEditLength: MOST_CHANGES });
  if (!changes) return [{ before: [...before], after: [...after], isSame: false }];
  const runs: Run<Item>[] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    const isSame = !added && !removed;
    if (runs.at(-1)?.isSame !== isSame) runs.push({ before: [], after: [], isSame });
    const run = runs[runs.length - 1];
    if (!added) run.before = run.before.concat(before.slice(from, (from += count)));
    if (!removed) run.after = run.after.concat(after.slice(to, (to += count)));
  }
  return runs;
}

/** Splits a long changed stretch wherever both versions start a segment at about the same time. */
function cutAtSharedStarts({ before, after }: Run<Segment>): [Segment[], Segment[]][] {
  const pieces: [Segment[], Segment[]][] = [];
  let [from, to] = [0, 0];
  while (from < before.length || to < after.length) {
    const [early, late] = [before.at(from)?.words[0].start ?? Infinity, after.at(to)?.words[0].start ?? Infinity];
    const isShared = Math.abs(early - late) < 0.3;
    if (isShared || pieces.length === 0) pieces.push([[], []]);
    const piece = pieces[pieces.length - 1];
    if (isShared || early < late) piece[0].push(before[from++]);
    if (isShared || late < early) piece[1].push(after[to++]);
  }
  return pieces;
}

const spelled = (words: readonly Word[]): string => words.map((word) => word.text).join('');
const englishOf = ({ segments }: Transcript): string =>
  segments.flatMap(({ translation }) => translation ?? []).join(' ');

export function compareVersions(earlier: Transcript, later: Transcript): Differences {
  const englishDiffers = englishOf(earlier) !== englishOf(later);
  const found: Differences = { passages: [], removed: 0, added: 0, retimed: 0, otherSpeaker: 0, englishDiffers };
  const [oldNames, newNames] = [earlier, later].map(
    ({ speakers }) => new Map<unknown, string>(speakers.map(({ id, name }) => [id, name])),
  );

  function compareWords(before: readonly Segment[], after: readonly Segment[]): void {
    const [oldWords, newWords] = [wordsOf(before), wordsOf(after)];
    const parts: Passage['parts'] = [];
    for (const run of runsOf(oldWords, newWords, (word) => word.text.trim())) {
      if (run.isSame) {
        found.retimed += run.after.filter((word, at) => word.start !== run.before[at].start).length;
        found.otherSpeaker += run.after.filter(
          (word, at) => newNames.get(word.speaker) !== oldNames.get(run.before[at].speaker),
        ).length;
        parts.push({ kind: 'same', text: spelled(run.after) });
        continue;
      }
      found.removed += run.before.length;
      found.added += run.after.length;
      if (run.before.length > 0) parts.push({ kind: 'removed', text: spelled(run.before) });
      if (run.after.length > 0) parts.push({ kind: 'added', text: spelled(run.after) });
    }
    if (parts.some(({ kind }) => kind !== 'same'))
      found.passages.push({ start: (newWords[0] ?? oldWords[0]).start, parts });
  }

  for (const run of runsOf(earlier.segments, later.segments, (segment) => textOf(segment.words))) {
    if (run.isSame) compareWords(run.before, run.after);
    else for (const [before, after] of cutAtSharedStarts(run)) compareWords(before, after);
  }
  return found;
}
