import type { Transcript } from '../model.ts';
import { OUTLINE_LABELS } from '../outline/outline.ts';
import { WORDS_DELETED } from '../quotes.ts';
import { commentLines, commentPlaces, type Run } from './comments.ts';
import { documentOf, hasOutline, type DocumentParagraph, type Passage, type ReadingDocument } from './document.ts';
import { escapeMarkup } from './markup.ts';
import type { ExportOptions } from './options.ts';

export function escapeMarkdown(text: string): string {
  return escapeMarkup(text.replace(/[\\`*_[\]#|~$]|^[-+=]|(?<=^\d+)[.)]/g, '\\$&'));
}

/** The id that Markdown renderers give to a heading. */
function headingId(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

function timed({ time }: Passage, markdown: string): string {
  return time ? `\`${time}\` ${markdown}` : markdown;
}

function list(heading: string, items: string[]): string[] {
  return items.length > 0 ? [`## ${heading}`, items.map((item) => `- ${item}`).join('\n')] : [];
}

/** Tags and notes as footnotes: the references that follow each run, and the blocks that end the document. */
function footnotesOf({ paragraphs, highlights }: ReadingDocument): { references: Map<Run, string>; blocks: string[] } {
  const places = commentPlaces(paragraphs.flatMap(({ runs }) => runs));
  const references = new Map<Run, string>();
  const blocks = highlights
    .filter((highlight) => commentLines(highlight).length > 0)
    .map((highlight, index) => {
      const comment = commentLines(highlight).map(escapeMarkdown).join(' · ');
      const last = places.get(highlight.id)?.last;
      if (!last) return `_${WORDS_DELETED}_ ${comment}`;
      references.set(last, `${references.get(last) ?? ''}[^${index + 1}]`);
      return `[^${index + 1}]: ${comment}`;
    });
  return { references, blocks };
}

function paragraphBlocks(paragraph: DocumentParagraph, references: ReadonlyMap<Run, string>): string[] {
  const { chapter, speaker, runs } = paragraph;
  const isMarked = (index: number): boolean => runs[index]?.highlights.length > 0;
  const marked = runs.map((run, index) => {
    const opening = isMarked(index) && !isMarked(index - 1) ? '<mark>' : '';
    const closing = isMarked(index) && !isMarked(index + 1) ? '</mark>' : '';
    return opening + escapeMarkdown(run.text) + closing + (references.get(run) ?? '');
  });
  const body = timed(paragraph, (speaker ? `**${escapeMarkdown(speaker)}:** ` : '') + marked.join(''));
  return chapter ? [`## ${escapeMarkdown(chapter)}`, body] : [body];
}

export function writeMarkdown(transcript: Transcript, options: ExportOptions): string {
  const document = documentOf(transcript, options);
  const summary = document.summary.map((extract) => timed(extract, escapeMarkdown(extract.text)));
  const chapters = document.chapters.map((one) => timed(one, `[${escapeMarkdown(one.text)}](#${headingId(one.text)})`));
  const outline = [
    `_${OUTLINE_LABELS.note}_`,
    ...list(OUTLINE_LABELS.summary, summary),
    ...list(OUTLINE_LABELS.chapters, chapters),
    '---',
  ];
  const footnotes = footnotesOf(document);
  const blocks = [
    `# ${escapeMarkdown(document.title)}`,
    ...(hasOutline(document) ? outline : []),
    ...document.paragraphs.flatMap((paragraph) => paragraphBlocks(paragraph, footnotes.references)),
    ...footnotes.blocks,
  ];
  return `${blocks.join('\n\n')}\n`;
}
