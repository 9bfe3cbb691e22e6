import { textOf, wordsOf, type Segment, type Word } from '../model.ts';
import { tidy } from './spacing.ts';

/** A word and the offsets between which it stands in a paragraph's text. */
export interface WordSpan {
  readonly word: Word;
  readonly from: number;
  readonly to: number;
}

export function paragraphText(segments: readonly Segment[]): string {
  return tidy(textOf(wordsOf(segments)));
}

/** Finds each word in `text`, which is the paragraph's text with any spacing. */
export function wordSpans(segments: readonly Segment[], text: string): WordSpan[] {
  const spans: WordSpan[] = [];
  let to = 0;
  for (const word of wordsOf(segments)) {
    const parts = word.text.match(/\S+/g);
    if (!parts) continue;
    const from = text.indexOf(parts[0], to);
    for (const part of parts) to = text.indexOf(part, to) + part.length;
    spans.push({ word, from, to });
  }
  return spans;
}
