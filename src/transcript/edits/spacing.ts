/** Where typed text divides into words, and how its spaces are counted. */

/** Scripts, with their punctuation, that put no space between words. */
export const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}！-／：-？](?<!\p{scx=Latin})/u;
/** What belongs to the character or the word before it. */
const TRAILING = /^[\p{Grapheme_Extend}\p{M}\p{Emoji_Modifier}\p{Join_Control}\p{Pe}\p{Pf}\p{Po}]/u;

const wordSegmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The text as a transcript keeps it: single spaces, and none at either end. */
export function tidy(text: string): string {
  return text.replace(/\s{2,}|[\t-\r]/g, (run) => (run[0] <= ' ' ? ' ' : run[0])).trim();
}

/** The length without spaces. A place counted this way is the same in typed text and in its tidy form. */
export function inkLength(text: string): number {
  return text.replace(/\s+/g, '').length;
}

/** The space that two texts need between them when they are put together. */
export function spaceBetween(before: string, after: string): string {
  if (!/\S$/.test(before) || !/^\S/.test(after)) return '';
  return UNSPACED.test(before.slice(-2)) && UNSPACED.test(after.slice(0, 2)) ? '' : ' ';
}

/** Whether one word can end at `offset`, and another begin. */
export function dividesWords(text: string, offset: number): boolean {
  const before = [...text.slice(Math.max(0, offset - 2), offset)].at(-1) ?? ' ';
  const after = [...text.slice(offset, offset + 2)].at(0) ?? ' ';
  if (/\s/.test(before + after)) return true;
  return UNSPACED.test(before + after) && !TRAILING.test(after);
}

function splitUnspaced(run: string): string[] {
  const words = [''];
  let hasLetters = false;
  for (const { segment, index, isWordLike } of wordSegmenter.segment(run)) {
    if (isWordLike && hasLetters && dividesWords(run, index)) words.push('');
    words[words.length - 1] += segment;
    hasLetters ||= isWordLike === true;
  }
  return words;
}

/** Each word, with its punctuation and with the space before it. */
export function splitWords(text: string): string[] {
  return (text.match(/\s*\S+/g) ?? []).flatMap((run) => (UNSPACED.test(run) ? splitUnspaced(run) : run));
}
