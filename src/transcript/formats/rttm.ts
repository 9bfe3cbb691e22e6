import { channelsOf, inChannel } from '../channels.ts';
import { wordsOf, type Transcript } from '../model.ts';
import { runsOf } from '../runs.ts';
import { singleLine } from '../writing.ts';
import { speakerNames, type ExportOptions } from './options.ts';

/** A longer pause ends a turn. */
const PAUSE_SECONDS = 0.5;

/** Fields are separated by spaces, `<NA>` means "none", and some readers take quotes and semicolons as syntax. */
function field(text: string): string {
  return singleLine(text).replace(/[\s<>";]/g, '_') || '_';
}

export function writeRttm(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const { segments } = transcript;
  const turns = channelsOf(segments).flatMap((channel) =>
    runsOf(
      wordsOf(inChannel(segments, channel)),
      (before, after) =>
        names.get(before.speaker) !== names.get(after.speaker) || after.start - before.end > PAUSE_SECONDS,
    ),
  );
  return turns
    .sort((a, b) => a[0].start - b[0].start)
    .map((words) => {
      const { start, speaker } = words[0];
      const end = words.reduce((latest, word) => Math.max(latest, word.end), start);
      const times = `${start.toFixed(3)} ${(end - start).toFixed(3)}`;
      const name = field(names.get(speaker) ?? 'speech');
      return `SPEAKER ${field(options.title)} 1 ${times} <NA> <NA> ${name} <NA> <NA>\n`;
    })
    .join('');
}
