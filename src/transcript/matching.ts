/** How typed words match text, both in the editor's find and in the library's search. */
import { isUnspaced } from './writing.ts';

export interface Search {
  readonly text: string;
  /** Accents and punctuation must then match too. */
  readonly matchCase: boolean;
  readonly wholeWords: boolean;
}

export interface Match {
  readonly from: number;
  readonly to: number;
  /** It differs from what was typed by an accent, an apostrophe or punctuation. */
  readonly isNear?: boolean;
}

const LETTER = '[\\p{L}\\p{M}\\p{N}]';
/** A character with the marks that fold together with it. The last two are the half-width kana's. */
const CLUSTER = /.[\p{M}\uff9e\uff9f]*/gsu;

/** Drops case, accents, width and apostrophes, and makes other punctuation a space: "jean luc" finds "Jean-Luc". */
export function fold(text: string): string {
  return text
    .replace(/['’\p{Cf}]/gu, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]/g, '')
    .replace(/[\p{P}\s]+/gu, ' ')
    .replaceAll('ς', 'σ')
    .normalize('NFC');
}

/** Matches folded text. Absent if the query has nothing to look for. */
export function patternFor(query: string): RegExp | undefined {
  const wanted = fold(query).trim();
  if (!wanted) return undefined;
  const escape = (text: string): string => text.replace(/[$+^|]/g, '\\$&');
  const source = isUnspaced(wanted)
    ? Array.from(wanted.replaceAll(' ', ''), escape).join(' *')
    : wanted.split(' ').map(escape).join(' +');
  return new RegExp(source, 'gu');
}

function bounded(source: string, { text, wholeWords }: Search): string {
  return wholeWords && !isUnspaced(text) ? `(?<!${LETTER})${source}(?!${LETTER})` : source;
}

/** Matches the text literally, but for spacing and the curl of apostrophes. Absent when there is nothing to find. */
export function searchPattern(search: Search): RegExp | undefined {
  if (!search.text.trim()) return undefined;
  const literal = search.text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/['’]/g, "['’]")
    .replace(/\s+/g, '\\s+');
  return new RegExp(bounded(literal, search), search.matchCase ? 'gu' : 'giu');
}

export function matchesOf(text: string, pattern: RegExp): Match[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ from: index, to: index + found.length }));
}

/** Where a pattern for folded text matches, in the text as it is written. */
function foldedMatches(text: string, pattern: RegExp, foldings: Map<string, string>): Match[] {
  if (fold(text).search(pattern) < 0) return [];
  let folded = '';
  const origins: Match[] = [];
  for (const cluster of matchesOf(text, CLUSTER)) {
    const written = text.slice(cluster.from, cluster.to);
    const form = foldings.get(written) ?? fold(written);
    foldings.set(written, form);
    folded += form;
    while (origins.length < folded.length) origins.push(cluster);
  }
  return matchesOf(folded, pattern).map(({ from, to }) => ({ from: origins[from].from, to: origins[to - 1].to }));
}

/** Gives what finds, in order and without overlap, the text as typed and all that the library's search would find. */
export function matcherFor(search: Search): ((text: string) => Match[]) | undefined {
  const literal = searchPattern(search);
  if (!literal) return undefined;
  const source = search.matchCase ? undefined : patternFor(search.text)?.source;
  if (!source) return (text) => matchesOf(text, literal);
  const loose = new RegExp(bounded(source, search), 'gu');
  const foldings = new Map<string, string>();
  return (text) => {
    const matches = matchesOf(text, literal);
    const isTaken = new Uint8Array(text.length);
    for (const { from, to } of matches) isTaken.fill(1, from, to);
    for (const { from, to } of foldedMatches(text, loose, foldings)) {
      if (isTaken.subarray(from, to).includes(1)) continue;
      isTaken.fill(1, from, to);
      matches.push({ from, to, isNear: true });
    }
    return matches.sort((a, b) => a.from - b.from);
  };
}
