import type { Transcript } from '../model.ts';
import { OUTLINE_LABELS } from '../outline/outline.ts';
import { isRightToLeft } from '../writing.ts';
import { documentOf, hasOutline, type DocumentParagraph, type Passage, type ReadingDocument } from './document.ts';
import styles from './html-page/page.css?raw';
import script from './html-page/search.js?raw';
import { escapeMarkup } from './markup.ts';
import type { ExportOptions } from './options.ts';

/** Close to the hues of the app's speaker colours. */
const SPEAKER_HUES = [258, 45, 305, 137, 0, 213, 95, 275];

function direction(text: string): string {
  return isRightToLeft(text) ? ' dir="rtl"' : '';
}

function timeHtml({ time }: Passage): string {
  return time ? `<span class="time">${time}</span> ` : '';
}

function linkList(heading: string, passages: readonly Passage[]): string {
  const items = passages.map(
    (one) => `<li${direction(one.text)}>${timeHtml(one)}<a href="#${one.anchor}">${escapeMarkup(one.text)}</a></li>\n`,
  );
  return items.length > 0 ? `<h2 lang="en">${heading}</h2>\n<ul>\n${items.join('')}</ul>\n` : '';
}

function outlineHtml(document: ReadingDocument): string {
  if (!hasOutline(document)) return '';
  const lists =
    linkList(OUTLINE_LABELS.summary, document.summary) + linkList(OUTLINE_LABELS.chapters, document.chapters);
  return `<nav>\n<p class="note" lang="en">${OUTLINE_LABELS.note}</p>\n${lists}<hr>\n</nav>\n`;
}

function paragraphHtml(paragraph: DocumentParagraph): string {
  const { chapter, speaker, colourIndex = 0, text, anchor } = paragraph;
  const heading = chapter ? `<h2${direction(chapter)}>${escapeMarkup(chapter)}</h2>\n` : '';
  const hue = SPEAKER_HUES[colourIndex % SPEAKER_HUES.length];
  const name = speaker ? `<bdi class="speaker" style="--hue:${hue}">${escapeMarkup(speaker)}:</bdi> ` : '';
  const body = `${timeHtml(paragraph)}${name}<span class="text">${escapeMarkup(text)}</span>`;
  return `${heading}<p id="${anchor}"${direction(text)}>${body}</p>\n`;
}

/** One file that needs nothing else, and may fetch nothing. */
export function writeHtml(transcript: Transcript, options: ExportOptions): string {
  const document = documentOf(transcript, options);
  const title = escapeMarkup(document.title);
  return `<!doctype html>
<html lang="${/^[a-z]{2,3}$/.test(document.language) ? document.language : 'und'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title>
<style>
${styles}</style>
</head>
<body>
<header><h1 dir="auto">${title}</h1></header>
<search lang="en" hidden><input type="search" dir="auto" aria-label="Search the transcript" placeholder="Search"><output></output></search>
${outlineHtml(document)}<main>
${document.paragraphs.map(paragraphHtml).join('')}</main>
<script>
${script}</script>
</body>
</html>
`;
}
