import { tokenise } from '../compare/tokens.ts';
import { endsSentence, textOf, type Segment, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced, singleLine, splitWords } from '../writing.ts';

export interface Sentence {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly terms: readonly string[];
  /** The index of the segment that it opens, unless it starts inside one. */
  readonly segmentIndex?: number;
}

const PAUSE_SECONDS = 2;
/** Text without full stops is cut at the first segment border after this many words. */
const LONG_WORDS = 45;
/** Keeping only a word's first letters joins most of its inflections, in any language. */
const STEM_LETTERS = 6;

export function termsOf(text: string): string[] {
  const words = isUnspaced(text) ? splitWords(text).flatMap((word) => tokenise(word)) : tokenise(text);
  return words.map((word) => word.slice(0, STEM_LETTERS));
}

export function sentencesOf(segments: readonly Segment[]): Sentence[] {
  const opened = new Map<Word, number>(segments.map((segment, index) => [segment.words[0], index]));
  let length = 0;
  const runs = runsOf(
    segments.flatMap((segment) => segment.words),
    (before, after) => {
      const runsOn = ++length >= LONG_WORDS && opened.has(after);
      const pauses = after.start - before.end >= PAUSE_SECONDS;
      const index = opened.get(after);
      const changesChannel = index !== undefined && segments[index].channel !== segments[index - 1].channel;
      const ends = runsOn || changesChannel || pauses || before.speaker !== after.speaker || endsSentence(before.text);
      if (ends) length = 0;
      return ends;
    },
  );
  return runs.map((words) => {
    const text = singleLine(textOf(words));
    const { start } = words[0];
    return { start, end: words[words.length - 1].end, text, terms: termsOf(text), segmentIndex: opened.get(words[0]) };
  });
}

export function countTerms(terms: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}
