/** Search by substring, which serves scripts without spaces as well as those with them. */
import { fold } from '../../transcript/matching.ts';
import { wordsOf, type Transcript } from '../../transcript/model.ts';

/** A transcript in the compact form that searching needs. */
export interface SearchText {
  /** As written. */
  text: string;
  folded: string;
  /** For each word, and then for the end: where it begins in `text` and in `folded`. */
  offsets: Uint32Array;
  foldedOffsets: Uint32Array;
  startSeconds: Float64Array;
}

export interface Hit {
  atSeconds: number;
  before: string;
  /** The whole words that hold the match. */
  match: string;
  after: string;
}

const WORDS_BEFORE = 6;
const WORDS_AFTER = 12;

export function searchTextOf(transcript: Transcript): SearchText {
  const words = wordsOf(transcript.segments);
  const offsets = new Uint32Array(words.length + 1);
  const foldedOffsets = new Uint32Array(words.length + 1);
  const foldings = new Map<string, string>();
  const folded = words.map(({ text }, index) => {
    const form = foldings.get(text) ?? fold(text);
    foldings.set(text, form);
    offsets[index + 1] = offsets[index] + text.length;
    foldedOffsets[index + 1] = foldedOffsets[index] + form.length;
    return form;
  });
  const text = words.map((word) => word.text).join('');
  const startSeconds = Float64Array.from(words, (word) => word.start);
  return { text, folded: folded.join(''), offsets, foldedOffsets, startSeconds };
}

/** The first `limit` places where the pattern is found, and how many there are in all. A word counts once. */
export function findHits(searched: SearchText, pattern: RegExp, limit: number): { hits: Hit[]; count: number } {
  const { text, folded, offsets, foldedOffsets, startSeconds } = searched;
  const between = (from: number, to: number): string =>
    text.slice(offsets[Math.max(0, from)], offsets[Math.min(startSeconds.length, to)]);
  const hits: Hit[] = [];
  let count = 0;
  let end = 0;
  for (const { index, 0: found } of folded.matchAll(pattern)) {
    if (index < foldedOffsets[end]) continue;
    while (foldedOffsets[end] <= index) end++;
    const first = end - 1;
    while (foldedOffsets[end] < index + found.length) end++;
    if (++count > limit) continue;
    const match = between(first, end).trimStart();
    const before = between(first - WORDS_BEFORE, end).slice(0, -match.length);
    hits.push({ atSeconds: startSeconds[first], before, match, after: between(end, end + WORDS_AFTER) });
  }
  return { hits, count };
}
