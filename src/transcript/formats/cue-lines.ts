/** What the subtitle writers share in setting a cue's line. */
import type { TextRun } from '../cues/drafts.ts';
import { isRightToLeft } from '../writing.ts';

const RIGHT_TO_LEFT_MARK = '\u200f';
/** Invisible. It breaks up text that a format with no escapes would take for markup. */
export const WORD_JOINER = '\u2060';

/** The mark that a right-to-left line needs beside this character, lest a player take the line the other way. */
export function markBeside(character: string | undefined, line: string): string {
  return isRightToLeft(line) && !isRightToLeft(character ?? '') ? RIGHT_TO_LEFT_MARK : '';
}

/** For formats with no direction, where many players assume left to right and misplace the punctuation at both ends. */
export function withDirectionMarks(line: string, markedUp: string): string {
  return markBeside(line[0], line) + markedUp + markBeside(line.at(-1), line);
}

export function markUp(
  runs: readonly TextRun[],
  escape: (text: string) => string,
  open: string,
  close: string,
): string {
  return runs.map(({ text, italic }) => (italic ? open + escape(text) + close : escape(text))).join('');
}
