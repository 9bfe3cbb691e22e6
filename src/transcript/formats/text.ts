import type { Transcript } from '../model.ts';
import { documentOf } from './document.ts';
import type { ExportOptions } from './options.ts';

export function writeText(transcript: Transcript, options: ExportOptions): string {
  return documentOf(transcript, { ...options, outline: false })
    .paragraphs.map(({ time, speaker, text }) => `${time ? `[${time}] ` : ''}${speaker ? `${speaker}: ` : ''}${text}\n`)
    .join('\n');
}
