/** What differs between writing systems: where words end, how wide they are and which way they run. */
import type { TimeRange, Transcript, Word } from './model.ts';

const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\u3001-\u303f\u30fc\uff01-\uff60]/u;
const FULL_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3001-\u303f\u30fb\u30fc\uff01-\uff60]/u;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
const OPENING = /^[\p{Ps}\p{Pi}]+$/u;
/** A no-break space ties punctuation or a figure to its word. Between two letters, it still parts two words. */
const SPACE_AND_RUN = /(\s*)((?:\S|(?<!\p{L})[\u00a0\u202f]|[\u00a0\u202f](?!\p{L}))+)/gu;

const wordSegmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The language that the text is in, which is not the spoken one after translation. */
export function writtenLanguage(transcript: Transcript): string {
  return transcript.task === 'translate' ? 'en' : transcript.language;
}

/** `pt` of `pt-BR`. */
export function primaryLanguage(tag: string): string {
  return tag.split('-')[0];
}

/** Whether the text holds a script that puts no spaces between words. */
export function isUnspaced(text: string): boolean {
  return UNSPACED.test(text);
}

/** What goes between two pieces of text that stood on separate lines. */
export function separator(before: string, after: string): '' | ' ' {
  return FULL_WIDTH.test(before.slice(-1)) && isUnspaced(before.slice(-1)) && isUnspaced(after.slice(0, 1)) ? '' : ' ';
}

function splitUnspaced(run: string): string[] {
  const words: string[] = [];
  let opening = '';
  // Intl.Segmenter slows down with the square of its input's length.
  for (const [piece] of run.matchAll(/[^。、，]{1,500}\p{M}*[。、，]*|[。、，]+/gu)) {
    for (const { segment, isWordLike } of wordSegmenter.segment(piece)) {
      if (OPENING.test(segment) || (!isWordLike && (opening || words.length === 0))) opening += segment;
      else if (!isWordLike) words[words.length - 1] += segment;
      else {
        words.push(opening + segment);
        opening = '';
      }
    }
  }
  return opening ? [...words, opening] : words;
}

/** Cuts text into the texts of `Word`s: each with its punctuation, and with a leading space where it had one. */
export function splitWords(text: string): string[] {
  return Array.from(text.trimEnd().matchAll(SPACE_AND_RUN)).flatMap(([, space, run]) => {
    const [first, ...rest] = isUnspaced(run) ? splitUnspaced(run) : [run];
    return [space.replace(/^(?!\u00a0$)\s+/, ' ') + first, ...rest];
  });
}

/** Times words that nobody timed: they fill the range, each in proportion to its length. */
export function spreadWords(texts: readonly string[], { startSeconds, endSeconds }: TimeRange): Word[] {
  const total = texts.reduce((sum, text) => sum + text.length, 0);
  const timeAt = (offset: number): number =>
    offset === total ? endSeconds : startSeconds + ((endSeconds - startSeconds) * offset) / total;
  let offset = 0;
  return texts.map((text) => ({ text, start: timeAt(offset), end: timeAt((offset += text.length)), probability: 1 }));
}

/** Counts characters as subtitle guides do: accents and tone marks are free, and `narrow` is a Latin letter's share. */
export function widthOf(text: string, narrow = 1): number {
  if (/^[ -~]*$/.test(text)) return text.length * narrow;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')) width += FULL_WIDTH.test(character) ? 1 : narrow;
  return width;
}

/** Whether most of the text's letters run from right to left. */
export function isRightToLeft(text: string): boolean {
  if (!RIGHT_TO_LEFT.test(text)) return false;
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 2 > letters.length;
}

/** Text on one line, without the control characters and stray surrogates that file formats forbid. */
export function singleLine(text: string): string {
  return text
    .replace(/[^\S \u00a0\u202f\u3000]|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/ {2,}/g, ' ')
    .trim();
}
