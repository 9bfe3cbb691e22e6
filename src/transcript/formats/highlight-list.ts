/** The highlights alone, of one recording or of many. */
import { formatClock } from '../clock.ts';
import type { Transcript } from '../model.ts';
import { quotesOf, speakersOf, wordingOf, WORDS_DELETED, type Quote } from '../quotes.ts';
import { singleLine } from '../writing.ts';
import { commentLines } from './comments.ts';
import type { ReadingDocument } from './document.ts';
import { escapeMarkdown } from './markdown.ts';
import type { ExportOptions } from './options.ts';
import { csvCell, csvFile } from './table.ts';

export interface QuotedRecording {
  title: string;
  quotes: readonly Quote[];
}

export type HighlightWriter = (title: string, recordings: readonly QuotedRecording[]) => BlobPart | Promise<BlobPart>;

const timeOf = ({ range }: Quote): string | undefined => range && formatClock(range.startSeconds);

function listAsCsv(recordings: readonly QuotedRecording[]): string {
  const rows = recordings.flatMap(({ title, quotes }) =>
    quotes.map((quote) => [
      csvCell(title),
      ...[quote.range?.startSeconds, quote.range?.endSeconds].map((seconds) => seconds?.toFixed(3) ?? ''),
      ...[speakersOf(quote), wordingOf(quote), quote.tags.join(', '), quote.note].map(csvCell),
    ]),
  );
  return csvFile([['recording', 'start', 'end', 'speaker', 'text', 'tags', 'note'], ...rows]);
}

function listAsMarkdown(heading: string, recordings: readonly QuotedRecording[]): string {
  const blocks = recordings.flatMap(({ title, quotes }) => [
    `## ${escapeMarkdown(singleLine(title))}`,
    ...quotes.flatMap((quote) => [
      `> ${escapeMarkdown(wordingOf(quote) || WORDS_DELETED)}`,
      ...(quote.range ? [`— ${[escapeMarkdown(speakersOf(quote)), timeOf(quote)].filter(Boolean).join(', ')}`] : []),
      ...commentLines(quote).map(escapeMarkdown),
    ]),
  ]);
  return `${[`# ${escapeMarkdown(singleLine(heading))}`, ...blocks].join('\n\n')}\n`;
}

/** Each recording is a chapter, and each highlight a paragraph with its comment. */
function listAsDocument(heading: string, recordings: readonly QuotedRecording[]): ReadingDocument {
  const listed = recordings.flatMap(({ title, quotes }, place) =>
    quotes.map((quote, index) => ({
      // A copy of a recording has the same ids as its original.
      quote: { ...quote, id: `${place}-${index}` },
      chapter: index === 0 ? singleLine(title) : undefined,
    })),
  );
  const paragraphs = listed.map(({ quote, chapter }) => {
    const text = wordingOf(quote) || WORDS_DELETED;
    const { startSeconds: start = 0, endSeconds: end = 0 } = quote.range ?? {};
    const speaker = quote.turns.length === 1 ? quote.turns[0].speaker : undefined;
    const runs = [{ text, highlights: [quote.id] }];
    return { chapter, anchor: quote.id, start, end, time: timeOf(quote), speaker, text, runs };
  });
  const highlights = listed.map(({ quote }) => quote);
  return { title: singleLine(heading), language: '', summary: [], chapters: [], paragraphs, highlights };
}

export const HIGHLIGHT_WRITERS = {
  docx: async (title, recordings) => (await import('./docx.ts')).packDocument(listAsDocument(title, recordings)),
  md: listAsMarkdown,
  csv: (_, recordings) => listAsCsv(recordings),
} satisfies Record<string, HighlightWriter>;

export function writeHighlightTable(transcript: Transcript, { title, speakers }: ExportOptions): string {
  return listAsCsv([{ title, quotes: quotesOf(speakers ? transcript : { ...transcript, speakers: [] }) }]);
}
