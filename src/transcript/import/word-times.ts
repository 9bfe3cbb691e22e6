/** Gives a text's words the times of another tool's words or tokens, which may lack punctuation, times or words. */
import { highlightsField } from '../highlights.ts';
import type { TimeRange, Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { spreadWords } from '../writing.ts';

/** A word that may have no times. */
export interface LooseWord extends Omit<Word, 'start' | 'end'> {
  readonly start?: number;
  readonly end?: number;
}

/** After a difference, the two texts are taken to agree again where this many letters do, within the reach. */
const AGREEING_LETTERS = 5;
const REACH_LETTERS = 60;

interface Letters {
  text: string;
  /** For each letter, the index of the word that it is in. */
  owners: number[];
}

function lettersOf(words: readonly { text: string }[]): Letters {
  const parts = words.map(({ text }) =>
    text
      .normalize('NFC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  );
  return { text: parts.join(''), owners: parts.flatMap((part, index) => Array<number>(part.length).fill(index)) };
}

/** The fewest letters to skip in each text for them to agree again. */
function skips(a: string, b: string, atA: number, atB: number): [number, number] {
  for (let total = 1; total <= REACH_LETTERS; total++) {
    for (let inA = 0; inA <= total; inA++) {
      const wanted = a.slice(atA + inA, atA + inA + AGREEING_LETTERS);
      if (wanted && b.startsWith(wanted, atB + total - inA)) return [inA, total - inA];
    }
  }
  return [REACH_LETTERS / 2, REACH_LETTERS / 2];
}

/** The texts as words, each with the times, probability, speaker and highlights of the tokens that spell it. */
export function alignTokens(texts: readonly string[], tokens: readonly LooseWord[]): LooseWord[] {
  const words = texts.map((text): LooseWord => ({ text, probability: 1 }));
  const [own, other] = [lettersOf(words), lettersOf(tokens)];
  const firstLetters = new Map(other.owners.map((owner, at): [number, number] => [owner, at]).reverse());
  const lastLetters = new Map(other.owners.map((owner, at) => [owner, at]));
  for (let [at, atOther] = [0, 0]; at < own.text.length && atOther < other.text.length;) {
    if (own.text[at] !== other.text[atOther]) {
      const [skipped, skippedOther] = skips(own.text, other.text, at, atOther);
      [at, atOther] = [at + skipped, atOther + skippedOther];
      continue;
    }
    const [index, owner] = [own.owners[at], other.owners[atOther]];
    const [word, { start, end, probability, speaker, highlights }] = [words[index], tokens[owner]];
    const first = firstLetters.get(owner)!;
    // A token that spells several words shares its time among them.
    const timeAt = (letter: number): number | undefined =>
      start === undefined || end === undefined
        ? undefined
        : start + ((end - start) * (letter - first)) / (lastLetters.get(owner)! + 1 - first);
    words[index] = {
      text: word.text,
      start: word.start ?? timeAt(atOther),
      end: timeAt(atOther + 1) ?? word.end,
      probability: Math.min(word.probability, probability),
      ...((word.speaker ?? speaker) !== undefined && { speaker: word.speaker ?? speaker }),
      ...highlightsField(word.highlights ?? highlights ?? []),
    };
    [at, atOther] = [at + 1, atOther + 1];
  }
  return words;
}

const isTimed = (word: LooseWord): word is Word => word.start !== undefined && word.end !== undefined;

/** Words without times share the time between their neighbours, and take their speaker if both have the same. */
export function fillTimes(words: readonly LooseWord[], range: TimeRange): Word[] {
  return runsOf(words, (a, b) => isTimed(a) !== isTimed(b)).flatMap((run, index, runs) => {
    if (run.every(isTimed)) return run.map((word) => (word.end < word.start ? { ...word, end: word.start } : word));
    const [before, after] = [runs[index - 1]?.at(-1), runs[index + 1]?.[0]];
    const startSeconds = before?.end ?? Math.min(range.startSeconds, after?.start ?? Infinity);
    const endSeconds = Math.max(startSeconds, after?.start ?? range.endSeconds);
    const shared = (before ?? after)?.speaker === (after ?? before)?.speaker ? (before ?? after)?.speaker : undefined;
    const spread = spreadWords(
      run.map(({ text }) => text),
      { startSeconds, endSeconds },
    );
    return run.map((word, at) => ({
      ...(shared && { speaker: shared }),
      ...word,
      start: spread[at].start,
      end: spread[at].end,
    }));
  });
}
