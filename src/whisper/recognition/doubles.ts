/** Takes out text that Whisper wrote twice for one sound. What a speaker repeats has sound of its own, and stays. */
import { runsOf } from '../../transcript/runs.ts';
import { digitCount, type AlignedWord } from '../timing/fit.ts';

/** No one says a word in less. */
const LEAST_WORD_SECONDS = 0.05;
const LEAST_DIGIT_SECONDS = 0.06;
/** A numeral is a double of one this near, another word of its neighbour, and a longer phrase of any. */
const NEAR_WORDS = 2;
const LONGEST_PHRASE = 12;

export const spelling = (word: { text: string }): string => word.text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function isSoundless({ text, focus }: AlignedWord): boolean {
  return focus.endSeconds - focus.startSeconds < Math.max(LEAST_WORD_SECONDS, LEAST_DIGIT_SECONDS * digitCount(text));
}

/** Of a phrase that stands twice in a row, each time that is mostly soundless, so long as one is left. */
function withoutEchoes(words: readonly AlignedWord[]): AlignedWord[] {
  const kept = [...words];
  for (let length = LONGEST_PHRASE; length >= 2; length--) {
    for (let at = 0; at + 2 * length <= kept.length; at++) {
      const pair = [kept.slice(at, at + length), kept.slice(at + length, at + 2 * length)];
      if (!pair[0].every((word, index) => spelling(word) === spelling(pair[1][index]))) continue;
      const [first, second] = pair.map((phrase) => phrase.filter(isSoundless).length);
      if (2 * Math.max(first, second) > length) kept.splice(first > second ? at-- : length + at--, length);
    }
  }
  return kept;
}

export function withoutDoubles(all: readonly AlignedWord[]): AlignedWord[] {
  const words = withoutEchoes(all);
  const spelled = (some: readonly AlignedWord[]): string[] => some.filter((word) => !isSoundless(word)).map(spelling);
  let at = 0;
  return runsOf(words, (before, after) => isSoundless(before) !== isSoundless(after)).flatMap((run) => {
    const from = at;
    at += run.length;
    if (!isSoundless(run[0])) return run;
    const near = spelled(words.slice(Math.max(0, from - NEAR_WORDS), at + NEAR_WORDS));
    const phrase = run.map(spelling);
    if (run.length > 2 && ` ${spelled(words).join(' ')} `.includes(` ${phrase.join(' ')} `)) return [];
    const beside = spelled(words.slice(Math.max(0, from - 1), at + 1));
    const isDouble = (text: string): boolean =>
      /^\d+$/.test(text) ? near.some((other) => other.includes(text)) : beside.includes(text);
    return run.filter((word) => !isDouble(spelling(word)));
  });
}
