/** Finds the speech that Whisper gave no words for. Times are seconds from the start of the audio that it was given. */
import { lengthOf } from '../../audio/range-sets.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import { digitCount, type AlignedWord } from '../timing/fit.ts';

/** Less speech than this without words is more often a breath or a drawn-out word than a lost one. */
const LEAST_MISSED_SECONDS = 0.45;
/** Between two pauses, less is enough: it may be a one-word answer. */
const LEAST_ANSWER_SECONDS = 0.3;
const LEAST_PART_SECONDS = 0.15;
/** Whisper may not end its text while this much speech follows. */
export const PHRASE_SECONDS = 1.2;
/** Attention rests on the first part of a word, so a word covers a little more than its focus. */
const BEFORE_FOCUS_SECONDS = 0.1;
const AFTER_FOCUS_SECONDS = 0.2;
const DIGIT_SECONDS = 0.5;

/** The longest that the sound of a word of this text can be, whatever its focus. */
function plausibleSeconds(text: string): number {
  return 0.1 + 0.06 * new TextEncoder().encode(text).length + DIGIT_SECONDS * digitCount(text);
}

/** The sound that a word accounts for. */
function coverOf({ text, focus, start, end }: AlignedWord, speech: readonly TimeRange[]): TimeRange {
  const focusEnd = Math.min(focus.endSeconds, focus.startSeconds + plausibleSeconds(text));
  // Attention passes over most of a numeral's digits, and over the unit that is said after it.
  const said = totalSeconds(clipRanges(speech, { startSeconds: start, endSeconds: end }));
  const isNumeral = digitCount(text) > 0 && said <= DIGIT_SECONDS * (digitCount(text) + 2);
  return {
    startSeconds: focus.startSeconds - BEFORE_FOCUS_SECONDS,
    endSeconds: Math.max(focusEnd + AFTER_FOCUS_SECONDS, isNumeral ? end : 0),
  };
}

/** The stretches before, between and after the words that hold speech which no word accounts for. */
export function missedSpeech(words: readonly AlignedWord[], speech: readonly TimeRange[]): TimeRange[] {
  const covers = words.map((word) => coverOf(word, speech));
  return Array.from({ length: words.length + 1 }, (_, index) => ({
    startSeconds: covers[index - 1]?.endSeconds ?? 0,
    endSeconds: covers[index]?.startSeconds ?? Infinity,
  })).flatMap((between) => {
    const parts = clipRanges(speech, between).filter((part) => lengthOf(part) >= LEAST_PART_SECONDS);
    const isAnswer = (run: TimeRange): boolean =>
      run.startSeconds >= between.startSeconds &&
      run.endSeconds <= between.endSeconds &&
      lengthOf(run) >= LEAST_ANSWER_SECONDS;
    if (totalSeconds(parts) < LEAST_MISSED_SECONDS && !speech.some(isAnswer)) return [];
    return { startSeconds: parts[0].startSeconds, endSeconds: parts[parts.length - 1].endSeconds };
  });
}

/** The last time that a phrase's worth of speech still follows. */
export function unfinishedUntil(speech: readonly TimeRange[]): number {
  let wanted = PHRASE_SECONDS;
  for (const { startSeconds, endSeconds } of speech.toReversed()) {
    if (endSeconds - startSeconds >= wanted) return endSeconds - wanted;
    wanted -= endSeconds - startSeconds;
  }
  return 0;
}
