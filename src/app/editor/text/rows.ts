import type { Node } from 'prosemirror-model';
import type { Channel } from '../../../transcript/channels.ts';
import { wordSpans, type WordSpan } from '../../../transcript/edits/paragraph-text.ts';
import type { Paragraph } from '../../../transcript/paragraphs.ts';
import { isBlank } from './schema.ts';

/** A stretch of the document, between two positions. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A paragraph on the page. A blank one exists only there, until something is typed in it. */
export interface Row extends Span {
  readonly node: Node;
  readonly paragraph?: Paragraph;
  /** How many of the transcript's paragraphs come before it. */
  readonly index: number;
  /** For a blank row, the start of the paragraph before. */
  readonly start: number;
}

/** Pairs the document's paragraphs with the transcript's, which have the same text. */
export function rowsOf(doc: Node, paragraphs: readonly Paragraph[]): Row[] {
  const rows: Row[] = [];
  let [index, start] = [0, 0];
  doc.forEach((node, offset) => {
    const paragraph = isBlank(node) ? undefined : paragraphs[index];
    start = paragraph?.start ?? start;
    rows.push({ node, from: offset + 1, to: offset + 1 + node.content.size, paragraph, index, start });
    if (paragraph) index++;
  });
  return rows;
}

/** The rows that reach into a range of positions. There is always one at least. */
export function rowsBetween(rows: readonly Row[], from: number, to: number): Row[] {
  const first = rows.findIndex((row) => row.to >= from);
  if (first < 0) return rows.slice(-1);
  return rows.slice(
    first,
    Math.max(
      first,
      rows.findLastIndex((row) => row.from <= to),
    ) + 1,
  );
}

/** A row's words, at their positions in the document. */
export function wordsIn(row: Row): WordSpan[] {
  const spans = wordSpans(row.paragraph?.segments ?? [], row.node.textContent);
  return spans.map(({ word, from, to }) => ({ word, from: row.from + from, to: row.from + to }));
}

/** The words that a selection reaches into, or the word that a caret touches. */
export function wordsBetween(rows: readonly Row[], from: number, to: number): WordSpan[] {
  const words = rowsBetween(rows, from, to).flatMap(wordsIn);
  if (from < to) return words.filter((word) => word.to > from && word.from < to);
  return words.filter((word) => word.to >= from && word.from <= from).slice(-1);
}

/** In each channel, the last word to have begun by a moment. The one that ends last comes first. */
export function wordsAtTime(rows: readonly Row[], seconds: number): WordSpan[] {
  const begun = new Map<Channel, Row>();
  for (const row of rows) if (row.paragraph && row.start <= seconds) begun.set(row.paragraph.channel, row);
  return [...begun.values()]
    .flatMap((row) => wordsIn(row).findLast(({ word }) => word.start <= seconds) ?? [])
    .sort((a, b) => b.word.end - a.word.end);
}
