import { highlightsOn, withWordHighlights } from '../highlights.ts';
import { wordsOf, type Transcript, type Word } from '../model.ts';
import { highlightedWords, rangeOfWords } from '../quotes.ts';
import { middleSeconds } from './nearest-word.ts';

/** Fewer words than this may well be said elsewhere too. */
const FEWEST_TELLING_WORDS = 3;

const spelling = ({ text }: Word): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The same words, wherever they lie nearest in time. */
function sameWording(lost: readonly Word[], words: readonly Word[], spellings: readonly string[]): Word[] | undefined {
  if (lost.length < FEWEST_TELLING_WORDS) return undefined;
  const wanted = lost.map(spelling);
  const distance = (index: number): number => Math.abs(words[index].start - lost[0].start);
  let best = -1;
  for (let at = 0; (at = spellings.indexOf(wanted[0], at)) >= 0; at++) {
    const fits = wanted.every((text, offset) => spellings[at + offset] === text);
    if (fits && (best < 0 || distance(at) < distance(best))) best = at;
  }
  return best < 0 ? undefined : words.slice(best, best + lost.length);
}

function sameTime(lost: readonly Word[], words: readonly Word[]): Word[] {
  const { startSeconds, endSeconds } = rangeOfWords(lost);
  return words.filter((word) => middleSeconds(word) >= startSeconds && middleSeconds(word) <= endSeconds);
}

/** For a change that replaces the whole text: `after` gets the highlights of `before`, and only those. */
export function keepHighlights(before: Transcript, after: Transcript): Transcript {
  if (!before.highlights?.length && !after.highlights?.length) return after;
  const words = wordsOf(after.segments);
  const spellings = words.map(spelling);
  const placed = new Set(highlightsOn(words));
  const gained = new Map<Word, string[]>();
  for (const [id, lost] of highlightedWords(before)) {
    if (placed.has(id)) continue;
    for (const word of sameWording(lost, words, spellings) ?? sameTime(lost, words)) {
      gained.set(word, [...(gained.get(word) ?? []), id]);
    }
  }
  const kept = new Set(before.highlights?.map(({ id }) => id));
  const segments = withWordHighlights(after.segments, (word, ids) => [
    ...ids.filter((id) => kept.has(id)),
    ...(gained.get(word) ?? []),
  ]);
  return { ...after, segments, highlights: before.highlights };
}
