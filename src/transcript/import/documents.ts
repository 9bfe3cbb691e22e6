/** Reads transcripts that give a time only where a passage starts: oTranscribe's, Otter's and Sotto's plain text. */
import { GUESSES, outOfOrder } from '../../problems/import.ts';
import { parseClock } from '../clock.ts';
import { singleLine } from '../writing.ts';
import type { ImportLog } from './import-log.ts';
import { parseMarkup, textIn, type MarkupElement } from './markup-tree.ts';
import { inOrderOfTime, lineText, type Fragment, type TimedText } from './timed-text.ts';

interface Passage {
  startSeconds: number;
  lines: Fragment[][];
}

/** Slow speech. A passage lasts until the next, unless that would draw it out beyond this. */
const SECONDS_PER_CHARACTER = 0.12;

const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d)?`;
const OTTER_TURN = new RegExp(String.raw`^(?:(\S.{0,59}?)(?:\s{2,}|\t))?(${CLOCK})$`);
/** Saved from some editors, the two spaces are one. */
const SPACED_TURN = new RegExp(String.raw`^(?:(\p{Lu}\S*(?: [\p{Lu}\d]\S*){0,3}) )?(${CLOCK})$`, 'u');
const OTTER_CREDIT = /^Transcribed by (?:https?:\/\/)?otter\.ai\/?$/i;
const BRACKETED_TIME = new RegExp(String.raw`^\[(${CLOCK}(?:\.\d+)?)\] *(.*)$`);

function documentOf(passages: readonly Passage[], log: ImportLog): TimedText {
  const filled = passages.filter(({ lines }) => lines.some(lineText));
  if (filled.length > 0) log.note(GUESSES.estimated);
  const blocks = inOrderOfTime(filled.map((passage) => ({ ...passage, endSeconds: 0 }))).map((block, index, all) => {
    const longest = SECONDS_PER_CHARACTER * block.lines.reduce((sum, line) => sum + lineText(line).length, 0);
    return {
      ...block,
      endSeconds: Math.min(block.startSeconds + longest, all.at(index + 1)?.startSeconds ?? Infinity),
    };
  });
  return { kind: 'document', blocks };
}

/** `html` is the `text` of an .otr file. What comes before its first timestamp starts at zero. */
export function readOtranscribe(html: string, log: ImportLog): TimedText {
  const passages: Passage[] = [{ startSeconds: 0, lines: [[]] }];
  function read(element: MarkupElement, italic: boolean): void {
    for (const child of element.children) {
      const { lines } = passages[passages.length - 1];
      if (typeof child === 'string') {
        lines[lines.length - 1].push({ text: child.replace(/\s+/g, ' '), italic });
        continue;
      }
      const stamp = child.attributes['data-timestamp'];
      const startSeconds = stamp === undefined ? undefined : (parseClock(stamp) ?? parseClock(textIn(child)));
      if (startSeconds !== undefined) {
        // Text that is typed straight after a timestamp can end up inside its element.
        passages.push({
          startSeconds,
          lines: [
            [
              {
                text: textIn(child)
                  .replace(/^\s*[\d:]+/, '')
                  .replace(/\s+/g, ' '),
              },
            ],
          ],
        });
      } else if (!/^(?:script|style)$/.test(child.name)) {
        if (/^(?:p|div|br|li|h\d)$/.test(child.name)) lines.push([]);
        read(child, italic || child.name === 'i' || child.name === 'em');
      }
    }
  }
  read(parseMarkup(html, 'html', log), false);
  return documentOf(passages, log);
}

/** Gives no blocks if the text has no such times. */
export function readTimedParagraphs(text: string, log: ImportLog): TimedText {
  const lines = text.split('\n').map((line) => line.trim());
  const hasWideTurns = lines.some((line) => OTTER_TURN.exec(line)?.[1]);
  const passages: Passage[] = [];
  const heading: number[] = [];
  let speaker: string | undefined;
  lines.forEach((line, index) => {
    if (!line || OTTER_CREDIT.test(line)) return;
    const turn = (hasWideTurns ? OTTER_TURN : SPACED_TURN).exec(line);
    const opensTurn = turn && (!lines[index - 1] || (hasWideTurns && turn[1]));
    const bracketed = BRACKETED_TIME.exec(line);
    const startSeconds = parseClock((opensTurn ? turn[2] : bracketed?.[1]) ?? '');
    if (startSeconds !== undefined) {
      if (startSeconds < (passages.at(-1)?.startSeconds ?? 0)) log.note(outOfOrder(index + 1));
      speaker = opensTurn ? singleLine(turn[1] ?? '') || undefined : undefined;
      passages.push({ startSeconds, lines: bracketed ? [[{ text: bracketed[2] }]] : [] });
    } else if (passages.length === 0) heading.push(index);
    else passages[passages.length - 1].lines.push([{ text: line, speaker }]);
  });
  for (const index of heading) log.leaveOut('no-time', index + 1, lines[index]);
  return documentOf(passages, log);
}
