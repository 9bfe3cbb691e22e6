import { hasLowConfidence } from '../../../transcript/edits/confidence.ts';
import type { WordSpan } from '../../../transcript/edits/paragraph-text.ts';
import { wordsOf } from '../../../transcript/model.ts';
import type { Paragraph } from '../../../transcript/paragraphs.ts';
import { wordsIn, type Row, type Span } from './rows.ts';

const counts = new WeakMap<Paragraph, number>();

function countIn({ paragraph }: Row): number {
  if (!paragraph) return 0;
  let count = counts.get(paragraph);
  if (count === undefined) counts.set(paragraph, (count = wordsOf(paragraph.segments).filter(hasLowConfidence).length));
  return count;
}

export function countLowConfidence(rows: readonly Row[]): number {
  return rows.reduce((count, row) => count + countIn(row), 0);
}

/** The word without its punctuation, so that typing over it leaves that in place. */
function lettersOf(span: WordSpan): WordSpan {
  const text = span.word.text.trim();
  const letters = /[\p{L}\p{N}](?:.*[\p{L}\p{M}\p{N}])?/su.exec(text);
  if (!letters) return span;
  return { ...span, from: span.from + letters.index, to: span.to - (text.length - letters.index - letters[0].length) };
}

/** The nearest low-confidence word after or before the selection, going round at the ends. */
export function findLowConfidence(rows: readonly Row[], selection: Span, direction: -1 | 1): WordSpan | undefined {
  const candidates = rows.filter((row) => countIn(row) > 0);
  if (direction < 0) candidates.reverse();
  const markedIn = (row: Row): WordSpan[] => {
    const marked = wordsIn(row).filter(({ word }) => hasLowConfidence(word));
    return (direction < 0 ? marked.reverse() : marked).map(lettersOf);
  };
  const isOnward = ({ from, to }: Span): boolean => (direction < 0 ? from < selection.from : to > selection.to);
  for (const row of candidates.filter(isOnward)) {
    const found = markedIn(row).find(isOnward);
    if (found) return found;
  }
  return candidates.length > 0 ? markedIn(candidates[0])[0] : undefined;
}
