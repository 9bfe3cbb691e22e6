import type { Transcript } from '../model.ts';
import { splitWords, widthOf } from '../writing.ts';
import { documentOf } from './document.ts';
import type { ExportOptions } from './options.ts';

/** In characters of full width, each of which is two Latin letters. */
const NUMBERED_LINE_WIDTH = 36;

function wrap(paragraph: string): string[] {
  const lines: string[] = [];
  for (const word of splitWords(paragraph)) {
    const fits = lines.length > 0 && widthOf(lines.at(-1) + word, 0.5) <= NUMBERED_LINE_WIDTH;
    lines.push(fits ? lines.pop() + word : word.trimStart());
  }
  return lines;
}

/** Lines are broken here, so that a number means the same words in every viewer. */
function numberLines(paragraphs: readonly string[]): string[] {
  const wrapped = paragraphs.map(wrap);
  const digits = String(wrapped.flat().length).length;
  let count = 0;
  return wrapped.map((lines) => lines.map((line) => `${String(++count).padStart(digits)}  ${line}`).join('\n'));
}

export function writeText(transcript: Transcript, options: ExportOptions): string {
  const paragraphs = documentOf(transcript, { ...options, outline: false, highlights: false }).paragraphs.map(
    ({ time, speaker, text }) => `${time ? `[${time}] ` : ''}${speaker ? `${speaker}: ` : ''}${text}`,
  );
  return (options.lineNumbers ? numberLines(paragraphs) : paragraphs).map((paragraph) => `${paragraph}\n`).join('\n');
}
