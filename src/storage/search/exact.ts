/** Search by substring, which serves scripts without spaces as well as those with them. */
import { fold, patternFor } from '../../transcript/matching.ts';
import { isUnspaced } from '../../transcript/writing.ts';
import { hitAround, passageHit, type Hit, type Span } from './hit.ts';
import { passageOf, type SearchText } from './search-text.ts';

export interface Query {
  phrase: RegExp;
  /** Each word of the query, at the start of a word. None if the query is in quotation marks. */
  terms: RegExp[];
}

/** How well a recording matches, best first. */
export const CLOSENESS = { phrase: 0, near: 1, apart: 2 } as const;

export interface Matches {
  closeness: (typeof CLOSENESS)[keyof typeof CLOSENESS];
  count: number;
  /** The first so many. */
  hits(limit: number): Hit[];
}

/** Words are near each other within this many passages. */
const NEAR_PASSAGES = 3;
/** A longer query is a quotation, and is looked for as a phrase alone. */
const MOST_TERMS = 12;

/** Absent if there is nothing to look for. */
export function parseQuery(text: string): Query | undefined {
  const phrase = patternFor(text);
  if (!phrase) return undefined;
  const words = fold(text).trim().split(' ');
  if (/^\s*["“„«].*["“”»]\s*$/.test(text) || words.length > MOST_TERMS) return { phrase, terms: [] };
  const atStart = (word: string): RegExp =>
    new RegExp((isUnspaced(word) ? '' : '(?<![^ ])') + patternFor(word)!.source, 'gu');
  return { phrase, terms: words.map(atStart) };
}

/** The whole words that hold each match. A word counts once. */
function spansOf({ folded, foldedOffsets }: SearchText, pattern: RegExp): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const { index, 0: found } of folded.matchAll(pattern)) {
    if (index < foldedOffsets[end]) continue;
    while (foldedOffsets[end] <= index) end++;
    const first = end - 1;
    while (foldedOffsets[end] < index + found.length) end++;
    spans.push({ first, end });
  }
  return spans;
}

const isIn = (text: string, pattern: RegExp): boolean => fold(text).search(pattern) >= 0;

/** Spans to mark, or the number of a passage that is found by its speaker alone. */
type Place = Span[] | number;

/** Where every term is said close by, or is in the speaker's name, other than at the phrase itself. */
function nearPlaces(searched: SearchText, { terms }: Query, said: Span[][], phrases: Span[]): Place[] {
  const { passageStarts, passageSpeakers, speakers } = searched;
  const all = [...terms.keys()];
  const unnamedBy = speakers.map(({ name }) => all.filter((term) => !isIn(name, terms[term])));
  if (![all, ...unnamedBy].some((unnamed) => unnamed.every((term) => said[term].length > 0))) return [];

  const taken = new Set(phrases.map(({ first }) => passageOf(searched, first)));
  const cursors = terms.map(() => 0);
  const places: Place[] = [];
  let shownEnd = 0;
  for (const [passage, speaker] of passageSpeakers.entries()) {
    const unnamed = unnamedBy[speaker] ?? all;
    if (unnamed.length === 0) {
      if (passageSpeakers[passage - 1] !== speaker && !taken.has(passage)) places.push(passage);
      continue;
    }
    const from = Math.max(shownEnd, passageStarts[passage]);
    const limit = passageStarts[Math.min(passageSpeakers.length, passage + NEAR_PASSAGES)];
    const next = unnamed.map((term): Span | undefined => {
      while (said[term][cursors[term]]?.first < from) cursors[term]++;
      return said[term][cursors[term]];
    });
    if (!next.every((span): span is Span => span !== undefined && span.first < limit)) continue;
    const spans = next.sort((a, b) => a.first - b.first);
    const isNew = spans.every(({ first }) => !taken.has(passageOf(searched, first)));
    if (spans[0].first >= passageStarts[passage + 1] || !isNew) continue;
    places.push(spans);
    shownEnd = spans[spans.length - 1].end;
  }
  return places;
}

/**
 * The phrase itself, and then its words near each other. Failing both, the first use of each word, if all of them are
 * somewhere in the text or the title. Absent if there is no match.
 */
export function findMatches(searched: SearchText, title: string, query: Query): Matches | undefined {
  const { phrase, terms } = query;
  const matches = (closeness: Matches['closeness'], places: Place[]): Matches => ({
    closeness,
    count: places.length,
    hits: (limit) =>
      places
        .slice(0, limit)
        .map((place) => (typeof place === 'number' ? passageHit(searched, place) : hitAround(searched, place))),
  });
  const phrases = spansOf(searched, phrase);
  // The phrase has already found a single word wherever it is said.
  const said = terms.map((term) => (terms.length > 1 ? spansOf(searched, term) : []));
  const near = terms.length > 0 ? nearPlaces(searched, query, said, phrases) : [];
  const places = [...phrases.map((span) => [span]), ...near];
  if (phrases.length > 0 || isIn(title, phrase)) return matches(CLOSENESS.phrase, places);
  if (near.length > 0) return matches(CLOSENESS.near, near);
  if (terms.length < 2 || !terms.every((term, at) => said[at].length > 0 || isIn(title, term))) return undefined;
  const firsts = new Map(said.flatMap((spans) => spans.slice(0, 1)).map((span) => [span.first, [span]]));
  const inOrder = [...firsts.values()].sort(([a], [b]) => a.first - b.first);
  return matches(CLOSENESS.apart, inOrder);
}
