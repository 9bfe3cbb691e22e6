import { diffArrays } from 'diff';
import type { Word } from '../model.ts';
import { dividesWords, nonSpaceLength, splitTyped, tidy } from './spacing.ts';

/** The text that a passage has after an edit. */
export interface TypedText {
  /** One for each paragraph. Blank ones are left out of the transcript. */
  readonly lines: readonly string[];
  /**
   * How many characters, spaces apart, the edit left alone at the start and at the end. Text alone cannot tell
   * which "I think" was deleted from "I think, I think so".
   */
  readonly keptBefore: number;
  readonly keptAfter: number;
}

export interface TypedWord {
  /** With the space before it, which is a line feed where it opens a paragraph. */
  readonly text: string;
  /** The index of the word that it was before. Absent from a new word. */
  readonly source?: number;
  readonly untouched?: true;
}

/** Beyond this many differing words, a passage counts as written anew, which keeps a huge paste quick. */
const MAX_DIFFERENCES = 500;

/** Offsets from 0, and then to the end of each of the first words that stand in `text` as they were. */
function cutsFromStart(words: readonly string[], text: string, count: number): number[] {
  const cuts = [0];
  for (const word of words) {
    const cut = cuts[cuts.length - 1];
    const start = /\s/.test(text.charAt(cut)) ? cut + 1 : cut;
    count -= nonSpaceLength(word);
    if (count < 0 || !text.startsWith(word, start)) break;
    cuts.push(start + word.length);
  }
  while (!dividesWords(text, cuts[cuts.length - 1])) cuts.pop();
  return cuts;
}

/** The same for the last words, back to `limit` at most. The offsets rise, and the last is the text's length. */
function cutsFromEnd(words: readonly string[], text: string, count: number, limit: number): number[] {
  const cuts = [text.length];
  for (const word of words.toReversed()) {
    const cut = cuts[cuts.length - 1];
    const start = cut - word.length;
    count -= nonSpaceLength(word);
    if (count < 0 || start < limit || !text.endsWith(word, cut)) break;
    cuts.push(/\s/.test(text.charAt(start - 1)) ? start - 1 : start);
  }
  while (!dividesWords(text, cuts[cuts.length - 1])) cuts.pop();
  return cuts.reverse();
}

function untouchedWords(text: string, cuts: number[], firstSource: number): TypedWord[] {
  return cuts
    .slice(1)
    .map((end, index) => ({ text: text.slice(cuts[index], end), source: firstSource + index, untouched: true }));
}

/** A word is still the same word with other punctuation or capitals. */
function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, '') || word.trim();
}

function retypedWords(before: readonly string[], after: readonly string[], firstSource: number): TypedWord[] {
  const changes = diffArrays(before.map(lettersOf), after.map(lettersOf), { maxEditLength: MAX_DIFFERENCES });
  if (!changes) return after.map((text) => ({ text }));
  const words: TypedWord[] = [];
  let source = firstSource;
  for (const { added, removed, count } of changes) {
    for (let done = 0; done < count; done++) {
      if (removed) source++;
      else words.push({ text: after[words.length], source: added ? undefined : source++ });
    }
  }
  return words;
}

/** Divides typed text into words, and tells for each which of the `original` words it is. */
export function matchWords(original: readonly Word[], { lines, keptBefore, keptAfter }: TypedText): TypedWord[] {
  const text = lines
    .map(tidy)
    .map((line) => line && `\n${line}`)
    .join('');
  const words = original.map((word) => tidy(word.text));
  const head = cutsFromStart(words, text, keptBefore);
  const [from, fromOffset] = [head.length - 1, head[head.length - 1]];
  const tail = cutsFromEnd(words.slice(from), text, keptAfter, fromOffset);
  const to = words.length - (tail.length - 1);
  return [
    ...untouchedWords(text, head, 0),
    ...retypedWords(words.slice(from, to), splitTyped(text.slice(fromOffset, tail[0])), from),
    ...untouchedWords(text, tail, to),
  ];
}
