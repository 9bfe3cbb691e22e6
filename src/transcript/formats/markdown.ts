import type { Transcript } from '../model.ts';
import { OUTLINE_LABELS } from '../outline/outline.ts';
import { documentOf, hasOutline, type DocumentParagraph, type Passage } from './document.ts';
import { escapeMarkup } from './markup.ts';
import type { ExportOptions } from './options.ts';

function escape(text: string): string {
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

function paragraphBlocks(paragraph: DocumentParagraph): string[] {
  const { chapter, speaker, text } = paragraph;
  const body = timed(paragraph, (speaker ? `**${escape(speaker)}:** ` : '') + escape(text));
  return chapter ? [`## ${escape(chapter)}`, body] : [body];
}

export function writeMarkdown(transcript: Transcript, options: ExportOptions): string {
  const document = documentOf(transcript, options);
  const summary = document.summary.map((extract) => timed(extract, escape(extract.text)));
  const chapters = document.chapters.map((one) => timed(one, `[${escape(one.text)}](#${headingId(one.text)})`));
  const outline = [
    `_${OUTLINE_LABELS.note}_`,
    ...list(OUTLINE_LABELS.summary, summary),
    ...list(OUTLINE_LABELS.chapters, chapters),
    '---',
  ];
  const blocks = [
    `# ${escape(document.title)}`,
    ...(hasOutline(document) ? outline : []),
    ...document.paragraphs.flatMap(paragraphBlocks),
  ];
  return `${blocks.join('\n\n')}\n`;
}
