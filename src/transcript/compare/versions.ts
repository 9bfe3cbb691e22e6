/** What differs between two versions of one transcript. Unlike an error rate, this counts case and punctuation. */
import { diffArrays } from 'diff';
import { lastWord, textOf, wordsOf, type Segment, type Transcript, type Word } from '../model.ts';
import { joinTexts, trackLanguages } from '../translations.ts';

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
  translationsDiffer: boolean;
}

/** A search for the shortest list of changes takes the square of its length, so it gives up past this. */
const MOST_CHANGES = 1000;

interface Run<Item> {
  before: Item[];
  after: Item[];
  isSame: boolean;
}

/** Cuts two lists into stretches that are alike and stretches that are not, unless they differ too much. */
function runsOf<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): Run<Item>[] | undefined {
  const changes = diffArrays(before.map(keyOf), after.map(keyOf), { maxEditLength: MOST_CHANGES });
  if (!changes) return undefined;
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

/** Splits a stretch with too many changes wherever both versions start a segment at about the same time. */
function cutAtSharedStarts(before: readonly Segment[], after: readonly Segment[]): [Segment[], Segment[]][] {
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
const tracksOf = ({ segments }: Transcript): string =>
  trackLanguages(segments)
    .map((language) => joinTexts([language, ...segments.map((one) => one.translations?.[language]?.text ?? '')]))
    .join('\n');

const wordRuns = (before: readonly Segment[], after: readonly Segment[]): Run<Word>[] | undefined =>
  runsOf(wordsOf(before), wordsOf(after), (word) => word.text.trim());

/** Segments are matched first, which leaves short stretches to match word by word. */
function matchWords(earlier: readonly Segment[], later: readonly Segment[]): Run<Word>[] {
  const stretches = runsOf(earlier, later, ({ words }) => textOf(words)) ?? [{ before: earlier, after: later }];
  return stretches.flatMap(
    ({ before, after }) =>
      wordRuns(before, after) ??
      cutAtSharedStarts(before, after).flatMap(
        ([old, current]) => wordRuns(old, current) ?? { before: wordsOf(old), after: wordsOf(current), isSame: false },
      ),
  );
}

/** A passage ends with a segment of the later version. */
function passagesOf(runs: readonly Run<Word>[], later: readonly Segment[]): Passage[] {
  const lastWords = new Set<Word | undefined>(later.map(lastWord));
  const passages: Passage[] = [];
  let isOpen = false;
  function add(kind: Passage['parts'][number]['kind'], words: readonly Word[]): void {
    if (words.length === 0) return;
    if (!isOpen) passages.push({ start: words[0].start, parts: [] });
    const { parts } = passages[passages.length - 1];
    if (parts.at(-1)?.kind !== kind) parts.push({ kind, text: '' });
    parts[parts.length - 1].text += spelled(words);
    isOpen = kind === 'removed' || !lastWords.has(words.at(-1));
  }
  for (const { before, after, isSame } of runs) {
    if (!isSame) add('removed', before);
    for (const words of isSame ? after.map((word) => [word]) : [after]) add(isSame ? 'same' : 'added', words);
  }
  return passages.filter(({ parts }) => parts.some(({ kind }) => kind !== 'same'));
}

export function compareVersions(earlier: Transcript, later: Transcript): Differences {
  const [oldNames, newNames] = [earlier, later].map(
    ({ speakers }) => new Map<unknown, string>(speakers.map(({ id, name }) => [id, name])),
  );
  const runs = matchWords(earlier.segments, later.segments);
  const changed = runs.filter(({ isSame }) => !isSame);
  const pairs = runs.flatMap(({ before, after, isSame }) => (isSame ? before.map((old, at) => [old, after[at]]) : []));
  return {
    passages: passagesOf(runs, later.segments),
    removed: changed.reduce((count, { before }) => count + before.length, 0),
    added: changed.reduce((count, { after }) => count + after.length, 0),
    retimed: pairs.filter(([old, word]) => old.start !== word.start).length,
    otherSpeaker: pairs.filter(([old, word]) => oldNames.get(old.speaker) !== newNames.get(word.speaker)).length,
    translationsDiffer: tracksOf(earlier) !== tracksOf(later),
  };
}
