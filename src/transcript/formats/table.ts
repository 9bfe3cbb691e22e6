import { inOrderOfStarts } from '../channels.ts';
import type { Transcript } from '../model.ts';
import { turnsOf } from '../translation/as-transcript.ts';
import { singleLine } from '../writing.ts';
import { notationOf } from './notation.ts';
import { speakerNames, type ExportOptions } from './options.ts';

interface Dialect {
  time(seconds: number): string;
  cell(text: string): string;
}

/** A spreadsheet would run the first kind as a formula, and turn the second into a date or drop its zeros. */
const NOT_TAKEN_AS_TEXT = /^[=+\-@＝＋－＠]|^(?:\d+(?:[-/:]\d+)+|0\d+|\d{16,})$/;

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function asText(text: string): string {
  const line = singleLine(text);
  return NOT_TAKEN_AS_TEXT.test(line) ? `'${line}` : line;
}

export function csvCell(text: string): string {
  return quoted(asText(text));
}

/** For spreadsheets. Without the byte-order mark, Excel would read it in a legacy code page. */
export function csvFile(rows: readonly (readonly string[])[]): string {
  return `\ufeff${rows.map((row) => `${row.join(',')}\r\n`).join('')}`;
}

/** A header, then a row for each segment. */
function rowsOf(transcript: Transcript, options: ExportOptions, dialect: Dialect): string[][] {
  const names = speakerNames(transcript, options);
  const second = options.translation?.withOriginal ? options.translation.language : '';
  const row = (start: string, end: string, speaker: string, text: string, translation: string): string[] => [
    ...(options.times ? [start, end] : []),
    ...(names.size > 0 ? [speaker] : []),
    text,
    ...(second ? [translation] : []),
  ];
  const { time, cell } = dialect;
  const notation = notationOf(transcript, options);
  const written = transcript.segments.flatMap(turnsOf).filter(({ words }) => words.some(notation));
  const rows = inOrderOfStarts(written).map(({ words, translations }) => {
    const [{ start, speaker }, { end }] = [words[0], words[words.length - 1]];
    const [text, translation] = [words.map(notation).join(''), translations?.[second]?.text ?? ''];
    return row(time(start), time(end), cell(names.get(speaker) ?? ''), cell(text), cell(translation));
  });
  return [row('start', 'end', 'speaker', 'text', 'translation'), ...rows];
}

export function writeCsv(transcript: Transcript, options: ExportOptions): string {
  return csvFile(rowsOf(transcript, options, { time: (seconds) => seconds.toFixed(3), cell: csvCell }));
}

/** For programs, in whole milliseconds as Whisper's own. Readers take a quote as syntax only at a field's start. */
export function writeTsv(transcript: Transcript, options: ExportOptions): string {
  const rows = rowsOf(transcript, options, {
    time: (seconds) => String(Math.round(seconds * 1000)),
    cell: (text) => (asText(text).startsWith('"') ? csvCell(text) : asText(text)),
  });
  return rows.map((row) => `${row.join('\t')}\n`).join('');
}
