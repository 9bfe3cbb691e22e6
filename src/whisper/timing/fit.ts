/** Holds word times to what voice activity found. */
import type { TimeRange, Word } from '../../transcript/model.ts';
import { shiftRanges } from '../../transcript/ranges.ts';

export interface AlignedWord extends Word {
  /** The sound that Whisper attended to for this word. It is empty if the word has no sound of its own. */
  readonly focus: TimeRange;
}

/** Shorter gaps than this are within words as often as between them. */
const LEAST_PAUSE_SECONDS = 0.09;
const LEAST_WORD_SECONDS = 0.08;
const FOCUS_LAG_SECONDS = 0.1;
/** A digit that is dictated slowly, with its share of the pauses between groups. */
const LONGEST_DIGIT_SECONDS = 1.5;

export const digitCount = (text: string): number => text.match(/\p{Nd}/gu)?.length ?? 0;

function secondsWithin(range: TimeRange, start: number, end: number): number {
  return Math.min(end, range.endSeconds) - Math.max(start, range.startSeconds);
}

/** The longest a word of this text can plausibly take. */
function longestSeconds(text: string): number {
  return 0.7 + 0.1 * new TextEncoder().encode(text.trim()).length + LONGEST_DIGIT_SECONDS * digitCount(text);
}

function joinClose(speech: readonly TimeRange[]): TimeRange[] {
  const joined: TimeRange[] = [];
  for (const range of speech) {
    const last = joined.at(-1);
    if (last && range.startSeconds - last.endSeconds < LEAST_PAUSE_SECONDS)
      joined[joined.length - 1] = { ...last, endSeconds: range.endSeconds };
    else joined.push(range);
  }
  return joined;
}

/** Where a word lies among the runs of speech that its span touches. A numeral may be said across pauses. */
function homeOf(word: AlignedWord, runs: readonly TimeRange[]): TimeRange | undefined {
  const overlap = (run: TimeRange): number => secondsWithin(run, word.start, word.end);
  const touched = runs.filter((run) => overlap(run) >= LEAST_WORD_SECONDS);
  const focused = (run: TimeRange): number => secondsWithin(run, word.focus.startSeconds, word.focus.endSeconds);
  const first = touched.findIndex((run) => focused(run) >= LEAST_WORD_SECONDS / 2);
  if (first >= 0 && digitCount(word.text) > 1) {
    const last = touched.slice(first, first + 2 * digitCount(word.text)).at(-1)!;
    return { startSeconds: touched[first].startSeconds, endSeconds: last.endSeconds };
  }
  // Alignment turns to a word as soon as the one before has ended, so a word across a pause lies after it.
  return touched.findLast((run) => focused(run) > 0) ?? touched.at(-1) ?? runs.findLast((run) => overlap(run) > 0);
}

/** Alignment gives every instant to some token, so a word beside a pause has to give the pause back. */
export function fitToSpeech(words: readonly AlignedWord[], speech: readonly TimeRange[]): AlignedWord[] {
  const runs = joinClose(speech);
  return words.map((word) => {
    const home = homeOf(word, runs);
    const start = Math.max(word.start, home?.startSeconds ?? 0);
    const end = Math.min(word.end, home?.endSeconds ?? Infinity);
    const longest = longestSeconds(word.text);
    if (end - start <= longest) return { ...word, start, end };
    // Too long to be true: it has taken in sound that got no words.
    const from = Math.max(start, Math.min(word.focus.startSeconds - FOCUS_LAG_SECONDS, end - longest));
    return { ...word, start: from, end: from + longest };
  });
}

export function shiftAligned<Aligned extends AlignedWord>(words: readonly Aligned[], seconds: number): Aligned[] {
  return words.map((word) => ({
    ...word,
    start: word.start + seconds,
    end: word.end + seconds,
    focus: shiftRanges([word.focus], seconds)[0],
  }));
}
