/** Transcripts as software for qualitative analysis imports them. docs/analysis-software.md gives the sources. */
import { formatTimestamp } from '../clock.ts';
import type { Transcript } from '../model.ts';
import { WORD_JOINER } from './cue-lines.ts';
import { documentOf, type DocumentParagraph } from './document.ts';
import type { ExportOptions } from './options.ts';

/** MAXQDA looks no further for the colon. */
const LONGEST_NAME = 62;
const NO_SPEAKER = 'Unknown';

/** All three want their times in order. A time in the text must not pass for a timestamp. */
function turnsOf(transcript: Transcript, options: ExportOptions): DocumentParagraph[] {
  const { paragraphs } = documentOf(transcript, { ...options, outline: false, highlights: false });
  const hasSpeakers = paragraphs.some(({ speaker }) => speaker);
  return paragraphs
    .toSorted((a, b) => a.start - b.start)
    .map((turn) => ({
      ...turn,
      speaker: turn.speaker ?? (hasSpeakers ? NO_SPEAKER : undefined),
      text: turn.text.replace(/(?<=\d):(?=\d\d:\d\d)/g, `${WORD_JOINER}:`),
    }));
}

/** `01:02:03.4` */
function inTenths(seconds: number): string {
  return formatTimestamp(Math.round(seconds * 10) / 10).slice(0, -2);
}

/** The first colon ends the name. */
function labelled({ speaker, text }: DocumentParagraph): string {
  return speaker ? `${[...speaker.replaceAll(':', ';')].slice(0, LONGEST_NAME).join('')}: ${text}` : text;
}

/** With a byte-order mark and Windows' line ends, so that no program has to guess. */
function fileOf(lines: readonly string[]): string {
  return `\ufeff${lines.map((line) => `${line}\r\n`).join('')}`;
}

export function writeNvivo(transcript: Transcript, options: ExportOptions): string {
  const turns = turnsOf(transcript, options);
  const row = (timespan: string, speaker: string | undefined, content: string): string =>
    [timespan, ...(turns[0]?.speaker ? [speaker] : []), content].join('\t');
  const rows = turns.map(({ start, end, speaker, text }) =>
    row(`${inTenths(start)}-${inTenths(Math.max(end, start + 0.1))}`, speaker, text),
  );
  return fileOf([row('Timespan', 'Speaker', 'Content'), ...rows]);
}

/** The name must open the paragraph, so the time closes it, as in f4transkript's files. */
export function writeMaxqda(transcript: Transcript, options: ExportOptions): string {
  let reached = 0;
  const lines = turnsOf(transcript, options).map((turn) => {
    reached = Math.max(reached, turn.end);
    return `${labelled(turn)} #${inTenths(reached).replace('.', '-')}#`;
  });
  return fileOf(lines);
}

export function writeAtlasTi(transcript: Transcript, options: ExportOptions): string {
  const clock = (seconds: number): string => formatTimestamp(Math.floor(seconds)).slice(0, -4);
  return fileOf(turnsOf(transcript, options).map((turn) => `[${clock(turn.start)}]${labelled(turn)}`));
}
