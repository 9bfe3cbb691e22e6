/** Finds listed names in text, whatever their capitals, accents and spacing. */
import { isUnspaced } from '../writing.ts';

export interface Pseudonym {
  readonly from: string;
  readonly to: string;
  /** Only where it has a capital, for a name such as Will that is also a word. */
  readonly matchCase?: boolean;
}

export interface Match {
  /** Offsets in the text. */
  readonly from: number;
  readonly to: number;
  readonly replacement: string;
}

/** Stands in where the user gave no replacement. */
export const BLANK_REPLACEMENT = '[removed]';

/** A text's letters and digits alone, folded, each with the offsets of the character that it came from. */
interface Letters {
  text: string;
  folded: string;
  starts: number[];
  ends: number[];
}

const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/gu;
const isDigit = (character: string): boolean => /\p{N}/u.test(character);

function fold(character: string): string {
  if (character < '\x80') return character.toLowerCase();
  return character.normalize('NFKD').replace(ACCENTS, '').toLowerCase().replace('ß', 'ss').replace('ς', 'σ');
}

function lettersOf(text: string): Letters {
  const letters: Letters = { text, folded: '', starts: [], ends: [] };
  for (const { 0: character, index } of text.matchAll(/[\p{L}\p{N}\p{M}]/gu)) {
    const [folded, end] = [fold(character), index + character.length];
    if (!folded && letters.ends.at(-1) === index) letters.ends[letters.ends.length - 1] = end;
    letters.folded += folded;
    for (let unit = 0; unit < folded.length; unit++) {
      letters.starts.push(index);
      letters.ends.push(end);
    }
  }
  return letters;
}

/** What stands between a letter and the one before it. */
function gapBefore({ text, starts, ends }: Letters, at: number): string {
  return text.slice(ends[at - 1], starts[at]).replace(/\p{Cf}/gu, '');
}

/** File names run words together: `interviewMaria2`. Korean joins its particles to the name. */
function isBorder(letters: Letters, at: number): boolean {
  const { text, starts, ends } = letters;
  if (at === 0 || at === starts.length) return true;
  if (starts[at] === starts[at - 1]) return false;
  const [before, after] = [at - 1, at].map((index) => text.slice(starts[index], ends[index]));
  if (gapBefore(letters, at)) return !/^n['’]t(?!\p{L})/iu.test(text.slice(starts[at - 1], ends[at] + 1));
  if (isDigit(before) !== isDigit(after) || isUnspaced(before + after) || /\p{sc=Hangul}/u.test(before + after))
    return true;
  return /^\p{Ll}\p{Lu}/u.test(before + after) && !/Ma?c$/.test(text.slice(Math.max(0, starts[at] - 3), starts[at]));
}

/** "Alan" is not in "a LAN". Digits may be grouped in any way, and a line may break inside a Chinese name. */
function holdsTogether(letters: Letters, at: number, name: Letters): boolean {
  for (let inner = 1; inner < name.folded.length; inner++) {
    const gap = gapBefore(letters, at + inner);
    if (!gap || gapBefore(name, inner)) continue;
    const pair = name.folded.slice(inner - 1, inner + 1);
    if (!/^\p{N}+$/u.test(pair) && !(isUnspaced(pair) && !gap.trim())) return false;
  }
  return true;
}

/** A match inside a longer one gives way. Of two that only overlap, both are replaced. */
function withoutOverlaps(matches: Match[]): Match[] {
  const kept: Match[] = [];
  for (const match of matches.sort((a, b) => a.from - b.from || b.to - a.to)) {
    const reached = kept.at(-1)?.to ?? 0;
    if (match.to <= reached) continue;
    kept.push(match.from >= reached ? match : { from: reached, to: match.to, replacement: ` ${match.replacement}` });
  }
  return kept;
}

/** Gives the matches in order. Several texts are readings of one, with the same offsets. */
export type Finder = (...texts: string[]) => Match[];

export function finderFor(pseudonyms: readonly Pseudonym[]): Finder {
  const names = pseudonyms.map((one) => ({ ...one, name: lettersOf(one.from) })).filter(({ name }) => name.folded);
  function findIn(text: string): Match[] {
    const letters = lettersOf(text);
    const matches: Match[] = [];
    for (const { name, to: replacement, matchCase } of names) {
      for (let at = 0; (at = letters.folded.indexOf(name.folded, at)) >= 0; at++) {
        const end = at + name.folded.length;
        if (!isBorder(letters, at) || !isBorder(letters, end) || !holdsTogether(letters, at, name)) continue;
        const [from, to] = [letters.starts[at], letters.ends[end - 1]];
        if (matchCase && /^\P{Lu}*\p{Ll}\P{Lu}*$/u.test(text.slice(from, to))) continue;
        matches.push({ from, to, replacement: replacement.trim() || BLANK_REPLACEMENT });
      }
    }
    return matches;
  }
  return (...texts) => (names.length > 0 ? withoutOverlaps([...new Set(texts)].flatMap(findIn)) : []);
}

/** The part of the text between two offsets, with each match that starts there replaced, and the rest of any other gone. */
export function replacedSlice(text: string, matches: readonly Match[], from = 0, to = text.length): string {
  let [result, done] = ['', from];
  for (const match of matches) {
    if (match.to <= from || match.from >= to) continue;
    if (match.from >= from) result += text.slice(done, match.from) + match.replacement;
    done = match.to;
  }
  return result + text.slice(done, to);
}

export function replaceNames(text: string, find: Finder): string {
  return replacedSlice(text, find(text));
}
