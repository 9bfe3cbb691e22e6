/** Where typed text divides into words, and how its spaces are counted. */
import { isUnspaced, splitWords } from '../writing.ts';

/** What belongs to the character or the word before it. */
const TRAILING = /^[\p{Grapheme_Extend}\p{M}\p{Emoji_Modifier}\p{Join_Control}\p{Pe}\p{Pf}\p{Po}]/u;

/** The text as a transcript keeps it: single spaces, and none at either end. */
export function tidy(text: string): string {
  return text.replace(/\s{2,}|[\t-\r]/g, (run) => (run[0] <= ' ' ? ' ' : run[0])).trim();
}

/** The length without spaces. A place counted this way is the same in typed text and in its tidy form. */
export function nonSpaceLength(text: string): number {
  return text.replace(/\s+/g, '').length;
}

/** Whether one word can end at `offset`, and another begin. */
export function dividesWords(text: string, offset: number): boolean {
  const before = [...text.slice(Math.max(0, offset - 2), offset)].at(-1) ?? ' ';
  const after = [...text.slice(offset, offset + 2)].at(0) ?? ' ';
  if (/\s/.test(before + after)) return true;
  return isUnspaced(before + after) && !TRAILING.test(after);
}

/** Each word, with the very space that was typed before it. */
export function splitTyped(text: string): string[] {
  return [...text.matchAll(/(\s*)(\S+)/g)].flatMap(([, space, run]) =>
    splitWords(run).map((word, index) => (index === 0 ? space + word : word)),
  );
}
