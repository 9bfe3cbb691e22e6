import { formatTimestamp } from '../clock.ts';
import { cuesOf, type Cue } from '../cues/cues.ts';
import type { Transcript } from '../model.ts';
import { isRightToLeft } from '../writing.ts';
import { escapeMarkup } from './markup.ts';
import { speakerNames, subtitleRules, type ExportOptions } from './options.ts';

const RIGHT_TO_LEFT_MARK = '\u200f';
const WORD_JOINER = '\u2060';

/** The mark that a right-to-left line needs beside this character, lest a player take the line the other way. */
function markBeside(character: string | undefined, line: string): string {
  return isRightToLeft(line) && !isRightToLeft(character ?? '') ? RIGHT_TO_LEFT_MARK : '';
}

function timing(cue: Cue, decimalMark: '.' | ','): string {
  return `${formatTimestamp(cue.start, decimalMark)} --> ${formatTimestamp(cue.end, decimalMark)}`;
}

/**
 * SubRip has no escapes that all players know, so an invisible character breaks up whatever looks like markup or times.
 * Nor has it a direction: many players assume left to right, and misplace the punctuation at both ends.
 */
function srtLine(line: string): string {
  const markup = /<(?= *[\w/!])|\\(?=[Nnh])|[-–—](?= ?>)|(?=→)|&(?=#?\w+;)|(?<=^\d+:\d\d:\d\d)(?=[.,]\d)/g;
  // Players built on libass hide braces whatever is inside them, so there it takes a full-width twin.
  const escaped = line.replace(markup, `$&${WORD_JOINER}`).replace(/\{(?=[\\/]|\w[:}])/g, `｛${WORD_JOINER}`);
  return markBeside(line[0], line) + escaped + markBeside(line.at(-1), line);
}

export function writeSrt(transcript: Transcript, options: ExportOptions): string {
  return cuesOf(transcript.segments, subtitleRules(transcript, 'srt', options))
    .map((cue, index) => [index + 1, timing(cue, ','), ...cue.lines.map(srtLine), '\n'].join('\n'))
    .join('');
}

/** WebVTT takes a line's direction from its first letter. */
function vttLines(cue: Cue, names: ReadonlyMap<string | undefined, string>): string[] {
  return cue.lines.map((line, index) => {
    const speaker = cue.lineSpeakers[index];
    const name = names.get(speaker);
    const opening = name && speaker !== cue.lineSpeakers[index - 1] ? `<v ${escapeMarkup(name)}>` : '';
    const closing = name && speaker !== cue.lineSpeakers[index + 1] ? '</v>' : '';
    // A name that ends in dashes must not make an arrow of the tag's end.
    return opening.replace(/->$/, '- >') + markBeside(/\p{L}/u.exec(line)?.[0], line) + escapeMarkup(line) + closing;
  });
}

export function writeVtt(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const cues = cuesOf(transcript.segments, subtitleRules(transcript, 'vtt', options));
  return `WEBVTT\n\n${cues.map((cue) => [timing(cue, '.'), ...vttLines(cue, names), '\n'].join('\n')).join('')}`;
}
