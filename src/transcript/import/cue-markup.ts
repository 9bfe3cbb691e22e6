/** Reads the tags and settings of an SRT, WebVTT or SBV cue. */
import { decodeHTMLStrict } from 'entities/decode';
import type { Position } from '../model.ts';
import { columnAt, positionAt, positionOfNumber, rowAt, type Column, type Row } from '../position.ts';
import { singleLine } from '../writing.ts';
import { parseCueTime, type CueBlock } from './cue-blocks.ts';
import type { ImportLog } from './import-log.ts';
import { withoutExportMarks, type Fragment, type TextState, type TimedBlock } from './timed-text.ts';

/** Only tags that subtitle formats define. Others, such as `<laughs>`, are someone's text. */
const TAG =
  /<\/?(?:[biuscv]|em|strong|font|span|lang|ruby)(?:[.\s][^<>]*)?>|<rt\b[^<>]*>[^<]*(?:<\/rt>)?|<br ?\/?>|<\d[\d:.,]+>/;
/** What SRT files borrow from SubStation Alpha and SubViewer. In WebVTT it would be text. */
const BORROWED = /\{\\[^{}]*\}|\{\/?[biu]\}|\\N|\[br\]/;
const VTT_MARKUP = new RegExp(`(${TAG.source})`, 'i');
const SRT_MARKUP = new RegExp(`(${TAG.source}|${BORROWED.source})`, 'i');

/** A line number from the top that is still in the picture's upper part. */
const TOP_LINES = 5;

function plain(markup: string): string {
  return withoutExportMarks(decodeHTMLStrict(markup));
}

function positionOfSettings(settings: string, log: ImportLog): Position | undefined {
  const [, line, percent] = /\bline:(-?[\d.]+)(%?)/.exec(settings) ?? [];
  const [, across] = /\bposition:([\d.]+)%/.exec(settings) ?? [];
  const [, align] = /\balign:(\w+)/.exec(settings) ?? [];
  if (/\b(?:position|size|region|vertical|X1):|\bline:(?!0\b|50%)/.test(settings)) log.drop('exact positions');
  let row: Row = 'bottom';
  if (percent) row = rowAt(Number(line) / 100);
  else if (Number(line) >= 0 && Number(line) <= TOP_LINES) row = 'top';
  const side: Column = /left|start/.test(align) ? 'left' : /right|end/.test(align) ? 'right' : 'center';
  return positionAt(row, across ? columnAt(Number(across) / 100) : side);
}

function noteStyling(tag: string, log: ImportLog): void {
  if (/^[<{](?:[bus]|strong)\b|\\[bus]1/.test(tag)) log.drop('bold or underlining');
  if (/^<(?:font|span|c\.)|\\(?:\d?c&|f[ns])/.test(tag)) log.drop('colours or fonts');
  if (/\\(?:pos|move)/.test(tag)) log.drop('exact positions');
  if (tag.startsWith('<rt')) log.drop('ruby text');
}

function afterTag(state: TextState, tag: string, block: CueBlock): TextState {
  if (/^<\d/.test(tag)) {
    const earliest = state.seconds ?? block.startSeconds;
    return { ...state, seconds: Math.min(block.endSeconds, Math.max(earliest, parseCueTime(tag.slice(1, -1)) ?? 0)) };
  }
  if (/^<\/?v\b/i.test(tag))
    return { ...state, speaker: singleLine(plain(/\s(.*)>/.exec(tag)?.[1] ?? '')) || undefined };
  if (/^[<{](?:i|em)\b|\\i1/i.test(tag)) return { ...state, italic: true };
  return /^[<{]\/(?:i|em)\b|\\i0?[\\}]/i.test(tag) ? { ...state, italic: false } : state;
}

/** `speaker` has the floor as the cue opens. */
export function readCue(block: CueBlock, speaker: string | undefined, isVtt: boolean, log: ImportLog): TimedBlock {
  const lines: Fragment[][] = [];
  let state: TextState = { speaker };
  let position = positionOfSettings(block.settings, log);
  for (const line of block.lines) {
    lines.push([]);
    line.split(isVtt ? VTT_MARKUP : SRT_MARKUP).forEach((part, index) => {
      if (index % 2 === 0 || part === '\\n') {
        const text = isVtt ? part : part.replaceAll('\\h', ' ');
        if (text) lines[lines.length - 1].push({ ...state, text: plain(text) });
      } else if (/^(?:[<[]br|\\N)/i.test(part)) lines.push([]);
      else {
        const [, keypad] = /^\{.*\\an(\d)/.exec(part) ?? [];
        if (keypad) position = positionOfNumber(Number(keypad));
        noteStyling(part.toLowerCase(), log);
        state = afterTag(state, part, block);
      }
    });
  }
  return { startSeconds: block.startSeconds, endSeconds: block.endSeconds, lines, position };
}
