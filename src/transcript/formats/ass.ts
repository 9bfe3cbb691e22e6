import { formatTimestamp } from '../clock.ts';
import { cuesOf } from '../cues/cues.ts';
import type { Transcript } from '../model.ts';
import { keypadNumber } from '../position.ts';
import { singleLine, writtenLanguage } from '../writing.ts';
import { markUp, withDirectionMarks, WORD_JOINER } from './cue-lines.ts';
import { speakerNames, subtitleRules, type ExportOptions } from './options.ts';

/** White with a black outline, sized so that a line of 42 characters fits a 16:9 picture with room to spare. */
const STYLE = {
  Name: 'Default',
  Fontname: 'Arial',
  Fontsize: 60,
  PrimaryColour: '&H00FFFFFF',
  SecondaryColour: '&H000000FF',
  OutlineColour: '&H00000000',
  BackColour: '&H80000000',
  Bold: 0,
  Italic: 0,
  Underline: 0,
  StrikeOut: 0,
  ScaleX: 100,
  ScaleY: 100,
  Spacing: 0,
  Angle: 0,
  BorderStyle: 1,
  Outline: 3,
  Shadow: 0,
  Alignment: 2,
  MarginL: 60,
  MarginR: 60,
  MarginV: 54,
  Encoding: 1,
};

/** In hundredths of a second, with one digit for the hour. */
function assTime(seconds: number): string {
  return formatTimestamp(Math.round(seconds * 100) / 100)
    .slice(0, -1)
    .replace(/^0/, '');
}

/** Not all players know an escape for a brace or a backslash. */
function assText(text: string): string {
  return text.replace(/\\(?=[Nnh}]|$)/g, `\\${WORD_JOINER}`).replaceAll('{', `｛${WORD_JOINER}`);
}

export function writeAss(transcript: Transcript, options: ExportOptions): string {
  const names = speakerNames(transcript, options);
  const language = writtenLanguage(transcript);
  const dialogue = cuesOf(transcript.segments, subtitleRules(transcript, 'ass', options)).map((cue) => {
    const lines = cue.lines.map((line, index) =>
      withDirectionMarks(line, markUp(cue.runs[index], assText, '{\\i1}', '{\\i0}')),
    );
    const text = (cue.position ? `{\\an${keypadNumber(cue.position)}}` : '') + lines.join('\\N');
    const name = names.get(cue.speaker)?.replaceAll(',', ';') ?? '';
    return `Dialogue: 0,${assTime(cue.start)},${assTime(cue.end)},Default,${name},0,0,0,,${text}\n`;
  });
  return `[Script Info]
Title: ${singleLine(options.title)}
ScriptType: v4.00+
${language && `Language: ${singleLine(language)}\n`}WrapStyle: 0
ScaledBorderAndShadow: yes
PlayResX: 1920
PlayResY: 1080

[V4+ Styles]
Format: ${Object.keys(STYLE).join(', ')}
Style: ${Object.values(STYLE).join(',')}

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
${dialogue.join('')}`;
}
