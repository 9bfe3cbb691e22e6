import { inOrderOfStarts } from '../channels.ts';
import { textOf, type Transcript } from '../model.ts';
import { splitBySpeaker } from '../paragraphs.ts';
import { singleLine } from '../writing.ts';
import { speakerNames, type ExportOptions } from './options.ts';

interface Dialect {
  time(seconds: number): string;
  quote(text: string): string;
}

/** A spreadsheet would run the first kind as a formula, and turn the second into a date or drop its zeros. */
const NOT_TAKEN_AS_TEXT = /^[=+\-@＝＋－＠]|^(?:\d+(?:[-/:]\d+)+|0\d+|\d{16,})$/;

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A header, then a row for each segment. */
function rowsOf(transcript: Transcript, options: ExportOptions, dialect: Dialect): string[][] {
  const names = speakerNames(transcript, options);
  const row = (start: string, end: string, speaker: string, text: string): string[] => [
    ...(options.times ? [start, end] : []),
    ...(names.size > 0 ? [speaker] : []),
    text,
  ];
  const cell = (text: string): string => dialect.quote(NOT_TAKEN_AS_TEXT.test(text) ? `'${text}` : text);
  const rows = inOrderOfStarts(transcript.segments.flatMap(splitBySpeaker)).map(({ words }) => {
    const [{ start, speaker }, { end }] = [words[0], words[words.length - 1]];
    return row(dialect.time(start), dialect.time(end), cell(names.get(speaker) ?? ''), cell(singleLine(textOf(words))));
  });
  return [row('start', 'end', 'speaker', 'text'), ...rows];
}

/** For spreadsheets. Without the byte-order mark, Excel would read it in a legacy code page. */
export function writeCsv(transcript: Transcript, options: ExportOptions): string {
  const rows = rowsOf(transcript, options, { time: (seconds) => seconds.toFixed(3), quote: quoted });
  return `\ufeff${rows.map((row) => `${row.join(',')}\r\n`).join('')}`;
}

/** For programs, in whole milliseconds as Whisper's own. Readers take a quote as syntax only at a field's start. */
export function writeTsv(transcript: Transcript, options: ExportOptions): string {
  const rows = rowsOf(transcript, options, {
    time: (seconds) => String(Math.round(seconds * 1000)),
    quote: (text) => (text.startsWith('"') ? quoted(text) : text),
  });
  return rows.map((row) => `${row.join('\t')}\n`).join('');
}
