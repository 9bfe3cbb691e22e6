/** Highlights as documents hold them: marked runs of text, and a comment on each highlight. */
import type { Highlight, Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { singleLine } from '../writing.ts';
import type { Notation } from './notation.ts';

/** A paragraph's text is its runs joined. */
export interface Run {
  text: string;
  /** The ids of the highlights that it lies in. */
  highlights: readonly string[];
}

/** The space before a word lies in a highlight only if the word before does too. */
export function highlightRuns(words: readonly Word[], notation: Notation): Run[] {
  const groups = runsOf(words.filter(notation), (a, b) => a.highlights?.join() !== b.highlights?.join());
  return groups.flatMap((group, index) => {
    const text = group.map(notation).join('');
    const { highlights = [] } = group[0];
    const shared = highlights.filter((id) => groups[index - 1]?.[0].highlights?.includes(id));
    const space = index > 0 && /^\s/.test(text) ? [{ text: ' ', highlights: shared }] : [];
    return [...space, { text: singleLine(text), highlights }];
  });
}

/** The tags, and then the note's lines. Empty for a highlight that has neither. */
export function commentLines({ tags, note }: Highlight): string[] {
  const lines = [tags.length > 0 ? `Tags: ${tags.join(', ')}` : '', ...note.split(/[\r\n]/)];
  return lines.map(singleLine).filter(Boolean);
}

/** Where each highlight's comment opens and closes. One whose words are gone has no place. */
export function commentPlaces(runs: readonly Run[]): Map<string, { first: Run; last: Run }> {
  const places = new Map<string, { first: Run; last: Run }>();
  for (const run of runs)
    for (const id of run.highlights) places.set(id, { first: places.get(id)?.first ?? run, last: run });
  return places;
}
