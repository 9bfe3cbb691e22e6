import { formatTimestamp } from '../clock.ts';
import { cuesOf, type Cue } from '../cues/cues.ts';
import type { Position, Transcript } from '../model.ts';
import { columnOf, keypadNumber, rowOf } from '../position.ts';
import { markBeside, markUp, withDirectionMarks, WORD_JOINER } from './cue-lines.ts';
import { escapeMarkup } from './markup.ts';
import { speakerNames, subtitleRules, type ExportOptions } from './options.ts';

function timing(cue: Cue, decimalMark: '.' | ','): string {
  return `${formatTimestamp(cue.start, decimalMark)} --> ${formatTimestamp(cue.end, decimalMark)}`;
}

/** SubRip has no escapes that all players know, so an invisible character breaks up whatever looks like markup or times. */
function srtText(text: string): string {
  const markup = /<(?= *[\w/!])|\\(?=[Nnh])|[-–—](?= ?>)|(?=→)|&(?=#?\w+;)|(?<=^\d+:\d\d:\d\d)(?=[.,]\d)|\[(?=br\])/g;
  // Players built on libass hide braces whatever is inside them, so there it takes a full-width twin.
  return text.replace(markup, `$&${WORD_JOINER}`).replace(/\{(?=[\\/]|\w[:}])/g, `｛${WORD_JOINER}`);
}

function srtLines(cue: Cue): string[] {
  const placed = cue.position ? `{\\an${keypadNumber(cue.position)}}` : '';
  return cue.lines.map((line, index) => {
    return (index === 0 ? placed : '') + withDirectionMarks(line, markUp(cue.runs[index], srtText, '<i>', '</i>'));
  });
}

export function writeSrt(transcript: Transcript, options: ExportOptions): string {
  return cuesOf(transcript.segments, subtitleRules(transcript, 'srt', options))
    .map((cue, index) => [index + 1, timing(cue, ','), ...srtLines(cue), '\n'].join('\n'))
    .join('');
}

function vttSettings(position?: Position): string {
  const column = columnOf(position);
  return (
    { top: ' line:0', middle: ' line:50%', bottom: '' }[rowOf(position)] +
    (column === 'center' ? '' : ` align:${column}`)
  );
}

/** WebVTT takes a line's direction from its first letter. */
function vttLines(cue: Cue, names: ReadonlyMap<string | undefined, string>): string[] {
  return cue.lines.map((line, index) => {
    const speaker = cue.lineSpeakers[index];
    const name = names.get(speaker);
    const opening = name && speaker !== cue.lineSpeakers[index - 1] ? `<v ${escapeMarkup(name)}>` : '';
    const closing = name && speaker !== cue.lineSpeakers[index + 1] ? '</v>' : '';
    // A name that ends in dashes must not make an arrow of the tag's end.
    return (
      opening.replace(/->$/, '- >') +
      markBeside(/\p{L}/u.exec(line)?.[0], line) +
      markUp(cue.runs[index], escapeMarkup, '<i>', '</i>') +
      closing
    );
  });
}

export function writeVtt(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const cues = cuesOf(transcript.segments, subtitleRules(transcript, 'vtt', options));
  return `WEBVTT\n\n${cues.map((cue) => [timing(cue, '.') + vttSettings(cue.position), ...vttLines(cue, names), '\n'].join('\n')).join('')}`;
}
