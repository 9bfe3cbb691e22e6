import { formatClock } from '../clock.ts';
import { textOf, wordsOf, type Transcript } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { singleLine } from '../writing.ts';
import { speakerNames, type ExportOptions } from './options.ts';

export function writeText(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const paragraphs = paragraphsOf(transcript.segments).map((paragraph) => {
    const name = names.get(paragraph.speaker ?? '');
    const time = options.times ? `[${formatClock(paragraph.start)}] ` : '';
    return `${time}${name ? `${name}: ` : ''}${singleLine(textOf(wordsOf(paragraph.segments)))}\n`;
  });
  return paragraphs.join('\n');
}
