/** Guesses at what could identify someone. They go by spelling alone, so the user confirms each. */
import { endsSentence, textOf, wordsOf, type Transcript } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { finderFor, replacedSlice, type Pseudonym } from './match.ts';
import { CAPITALISED_RUN, COMMON_WORDS, PATTERNS, type Kind } from './patterns.ts';

export interface Suggestion {
  readonly text: string;
  readonly kind: Kind;
  readonly count: number;
  /** Some words around its first mention. */
  readonly context: string;
  /** It has had a capital only where any word would. */
  readonly isDoubtful: boolean;
}

const CONTEXT_CHARACTERS = 30;
const TAKEN = '\u0001';
const REPLACEMENTS = { phone: '[telephone number]', address: '[address]', email: '[email address]' };

const isCommon = (word: string): boolean => COMMON_WORDS.has(word.toLowerCase()) || word.length < 2;

function merge(found: Map<string, Suggestion>, next: Suggestion): void {
  const key = next.text.toLowerCase();
  const known = found.get(key);
  found.set(
    key,
    known ? { ...known, count: known.count + next.count, isDoubtful: known.isDoubtful && next.isDoubtful } : next,
  );
}

/** Takes in a project's recordings one at a time, and keeps only what it found. */
export class Suggester {
  readonly #found = new Map<string, Suggestion>();
  readonly #inSmallLetters = new Set<string>();

  read(title: string, { segments, speakers, highlights = [] }: Transcript): void {
    for (const { name } of speakers) this.#scan(name, { isLabel: true });
    for (const paragraph of paragraphsOf(segments)) this.#scan(textOf(wordsOf(paragraph.segments)));
    for (const { note } of highlights) this.#scan(note);
    this.#scan(title.replaceAll('_', ' '));
  }

  /** What the list leaves uncovered, the likeliest first. Of "Maria Lopez", that is "Lopez" if "Maria" is listed. */
  beyond(pseudonyms: readonly Pseudonym[]): Suggestion[] {
    const find = finderFor(pseudonyms.map((one) => ({ ...one, to: TAKEN })));
    const left = new Map<string, Suggestion>();
    for (const suggestion of this.#likely()) {
      const matches = find(suggestion.text);
      for (const piece of replacedSlice(suggestion.text, matches).split(TAKEN)) {
        const text = matches.length > 0 ? piece.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu, '') : piece;
        if (text) merge(left, { ...suggestion, text });
      }
    }
    return [...left.values()].sort((a, b) => Number(a.isDoubtful) - Number(b.isDoubtful) || b.count - a.count);
  }

  /** A word that opens a sentence is no name if it is also written small, unless it is part of a fuller name. */
  #likely(): Suggestion[] {
    const all = [...this.#found.values()];
    const parts = new Set(
      all.flatMap(({ text, kind, isDoubtful }) => (kind === 'name' && !isDoubtful ? text.split(' ') : [])),
    );
    return all
      .map((one) => (parts.has(one.text) ? { ...one, isDoubtful: false } : one))
      .filter(
        ({ text, isDoubtful }) =>
          !isDoubtful || !(this.#inSmallLetters.has(text.toLowerCase()) || /...(?:lly|ely|tly|sly|thing)$/.test(text)),
      );
  }

  #scan(original: string, { isLabel = false } = {}): void {
    const add = (text: string, kind: Kind, at: number, isDoubtful = false): void => {
      const [from, to] = [Math.max(0, at - CONTEXT_CHARACTERS), at + text.length + CONTEXT_CHARACTERS];
      const context = `${from > 0 ? '…' : ''}${original.slice(from, to)}${to < original.length ? '…' : ''}`;
      merge(this.#found, { text, kind, count: 1, context: isLabel ? 'A speaker' : context, isDoubtful });
    };
    let rest = original;
    for (const [kind, pattern] of PATTERNS) {
      rest = rest.replace(pattern, (text: string, at: number) => {
        add(text, kind, at);
        return TAKEN.repeat(text.length);
      });
    }
    for (const [word] of rest.matchAll(/(?<![\p{L}\p{M}])\p{Ll}+/gu)) this.#inSmallLetters.add(word);
    for (const { 0: run, index } of rest.matchAll(CAPITALISED_RUN)) {
      const words = run.split(' ');
      const name = words.slice(
        words.findIndex((word) => !isCommon(word)),
        words.findLastIndex((word) => !isCommon(word)) + 1,
      );
      if (name.length === 0) continue;
      const at = index + run.indexOf(name[0]);
      const before = rest.slice(Math.max(0, at - 12), at).replace(/["“‘(¿¡]+$/, '');
      const opensSentence = !before.trim() || endsSentence(before);
      add(name.join(' '), 'name', at, opensSentence && name.length === 1 && !isLabel);
    }
  }
}

/** Part of a listed name gets that name's replacement. Any other name gets the next free number. */
export function proposedReplacement({ text, kind }: Suggestion, pseudonyms: readonly Pseudonym[]): string {
  if (kind !== 'name') return REPLACEMENTS[kind];
  const fuller = pseudonyms.filter(({ from }) => from.split(' ').includes(text));
  if (fuller.length === 1) return fuller[0].to;
  let number = 1;
  while (pseudonyms.some(({ to }) => to === `[Name ${number}]`)) number++;
  return `[Name ${number}]`;
}
