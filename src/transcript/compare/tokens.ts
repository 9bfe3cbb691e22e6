/** Text as it is compared: without case, punctuation or the difference between "Mr" and "mister". */
import { isUnspaced } from '../writing.ts';

const SPELLINGS = new Map([
  ['mr', 'mister'],
  ['mrs', 'missus'],
  ['dr', 'doctor'],
  ['st', 'saint'],
]);

const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:'[\p{L}\p{M}\p{N}_]+)*/gu;

/** The text's words, or their characters. */
export function tokenise(text: string, byCharacter = false): string[] {
  const plain = text.normalize('NFKC').toLowerCase().replaceAll('’', "'");
  const words = (plain.match(WORD) ?? []).map((word) => SPELLINGS.get(word) ?? word);
  return byCharacter ? [...words.join('')] : words;
}

/** Where words are not spaced there is no one right way to cut them, so such text is compared by character. */
export function comparesByCharacter(text: string): boolean {
  if (!isUnspaced(text)) return false;
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter(isUnspaced).length * 3 > letters.length;
}
