/** Which words of a pass are new, and how many of those can be trusted never to change. */
import type { Word } from '../../transcript/model.ts';
import { isUnspaced } from '../../transcript/writing.ts';
import { spelling } from '../../whisper/recognition/doubles.ts';

const EDGE_SECONDS = 0.35;
const LEAST_EDGE_PROBABILITY = 0.45;
/** A word nearer than this to the end of the audio may yet be changed by what follows. */
export const SETTLING_SECONDS = 1.5;
/** After this long, a word no longer waits for two passes to punctuate it alike. */
const PUNCTUATION_SECONDS = 3;
/** A word that passes have disputed for this long is taken as the latest one has it. */
export const OVERDUE_SECONDS = 5;

/** The words after `prefix`, with which the pass was made to begin. */
export function wordsAfter(prefix: string, words: readonly Word[]): Word[] {
  let owed = prefix.replace(/\s/g, '').length;
  return words.flatMap((word) => {
    if (owed <= 0) return [word];
    const visible = word.text.replace(/\s/g, '');
    const rest = visible.slice(owed);
    owed -= visible.length;
    // Where no spaces part the words, their bounds move as the text grows. Elsewhere the rest is a late comma or ending.
    return isUnspaced(rest) && spelling({ text: rest }) ? [{ ...word, text: rest }] : [];
  });
}

/** Whisper finishes a word or a sentence that the end of the audio cuts short, most often wrongly. */
export function withoutGuesses(words: readonly Word[], decodedUntilSeconds: number): Word[] {
  const edgeSeconds = decodedUntilSeconds - EDGE_SECONDS;
  const firstGuess = words.findIndex((word) => word.start > edgeSeconds && word.probability < LEAST_EDGE_PROBABILITY);
  const kept = words.slice(0, firstGuess < 0 ? undefined : firstGuess);
  const last = kept.at(-1);
  return last && last.end > edgeSeconds ? kept.with(-1, { ...last, text: last.text.replace(/\p{P}+$/u, '') }) : kept;
}

/** Each word's closing punctuation, by all the letters up to its end: so "to day" agrees with "today". */
function endingsOf(words: readonly Word[]): [letters: string, punctuation: string][] {
  let letters = '';
  return words.map((word) => [(letters += spelling(word)), /\p{P}*$/u.exec(word.text)![0]]);
}

/** How many of the latest pass's first words to commit, given the pass before it and where the audio ends. */
export function committedCount(earlier: readonly Word[], latest: readonly Word[], decodedUntilSeconds: number): number {
  const ageOf = (word: Word): number => decodedUntilSeconds - word.end;
  const earlierEndings = new Map(endingsOf(earlier));
  // The last word always waits, since its punctuation depends on the next.
  const agreed = endingsOf(latest.slice(0, -1)).findLastIndex(([letters, punctuation], index) => {
    const ageSeconds = ageOf(latest[index]);
    if (ageSeconds < SETTLING_SECONDS || !earlierEndings.has(letters)) return false;
    return earlierEndings.get(letters) === punctuation || ageSeconds >= PUNCTUATION_SECONDS;
  });
  return (
    1 +
    Math.max(
      agreed,
      latest.findLastIndex((word) => ageOf(word) >= OVERDUE_SECONDS),
    )
  );
}
