import { formatTimestamp } from '../clock.ts';
import { cuesOf, type Cue } from '../cues/cues.ts';
import type { Transcript } from '../model.ts';
import { isRightToLeft, writtenLanguage } from '../writing.ts';
import { escapeMarkup } from './markup.ts';
import { speakerNames, type ExportOptions } from './options.ts';

const RIGHT_TO_LEFT_MARK = '\u200f';
const WORD_JOINER = '\u2060';

/** Players guess a line's direction from its first letter, or assume left to right, and so misplace its two ends. */
function markDirection(line: string): string {
  if (!isRightToLeft(line)) return line;
  const markFor = (character: string): string => (isRightToLeft(character) ? '' : RIGHT_TO_LEFT_MARK);
  return markFor(line[0]) + line + markFor(line.slice(-1));
}

/** SubRip has no escapes that all players know, so an invisible character breaks up whatever looks like markup. */
function escapeSrt(line: string): string {
  return line.replace(/<(?=[\w/!])|\{(?=\\|\w:)|\\(?=[Nnh])|--(?=>)|&(?=#?\w+;)/g, `$&${WORD_JOINER}`);
}

function timing(cue: Cue, decimalMark: '.' | ','): string {
  return `${formatTimestamp(cue.start, decimalMark)} --> ${formatTimestamp(cue.end, decimalMark)}`;
}

export function writeSrt(transcript: Transcript, options: ExportOptions): string {
  const labels = speakerNames(transcript, options);
  return cuesOf(transcript.segments, { ...options.cues, language: writtenLanguage(transcript), labels })
    .map((cue, index) => [index + 1, timing(cue, ','), ...cue.lines.map(escapeSrt).map(markDirection), '\n'].join('\n'))
    .join('');
}

function voicedLines(cue: Cue, names: ReadonlyMap<string, string>): string[] {
  return cue.lines.map((line, index) => {
    const speaker = cue.lineSpeakers[index];
    const name = names.get(speaker ?? '');
    const opens = name && speaker !== cue.lineSpeakers[index - 1];
    const closes = name && speaker !== cue.lineSpeakers[index + 1];
    return `${opens ? `<v ${escapeMarkup(name)}>` : ''}${escapeMarkup(markDirection(line))}${closes ? '</v>' : ''}`;
  });
}

export function writeVtt(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const cues = cuesOf(transcript.segments, { ...options.cues, language: writtenLanguage(transcript) });
  return `WEBVTT\n\n${cues.map((cue) => [timing(cue, '.'), ...voicedLines(cue, names), '\n'].join('\n')).join('')}`;
}
