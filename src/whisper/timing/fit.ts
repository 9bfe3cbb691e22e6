/** Holds word times to what voice activity heard. */
import type { TimeRange, Word } from '../../transcript/model.ts';

/** Shorter gaps than this are within words as often as between them. */
const LEAST_PAUSE_SECONDS = 0.09;
const LEAST_WORD_SECONDS = 0.08;

function secondsWithin(range: TimeRange, start: number, end: number): number {
  return Math.min(end, range.endSeconds) - Math.max(start, range.startSeconds);
}

/** The longest a word of this text can plausibly take. */
function longestSeconds(text: string): number {
  return 0.7 + 0.1 * new TextEncoder().encode(text.trim()).length;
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

/** Alignment gives every instant to some token, so a word beside a pause has to give the pause back. */
export function fitToSpeech(words: readonly Word[], speech: readonly TimeRange[]): Word[] {
  const runs = joinClose(speech);
  return words.map((word, index) => {
    const overlap = (run: TimeRange): number => secondsWithin(run, word.start, word.end);
    // Alignment turns to a word as soon as the one before has ended, so a word across a pause lies after it.
    const home = runs.findLast((run) => overlap(run) >= LEAST_WORD_SECONDS) ?? runs.findLast((run) => overlap(run) > 0);
    const start = Math.max(word.start, home?.startSeconds ?? 0);
    const end = Math.min(word.end, home?.endSeconds ?? Infinity);
    const longest = longestSeconds(word.text);
    if (end - start <= longest) return { ...word, start, end };
    // Too long to be true. It belongs beside the next word if it opens a phrase, and else beside the one before.
    const opensPhrase = index === 0 || /\p{P}$/u.test(words[index - 1].text);
    return opensPhrase && index + 1 < words.length
      ? { ...word, start: end - longest, end }
      : { ...word, start, end: start + longest };
  });
}
