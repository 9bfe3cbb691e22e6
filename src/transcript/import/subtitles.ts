import { GUESSES } from '../../problems/import.ts';
import { isWebVtt, readCueBlocks, type CueBlock } from './cue-blocks.ts';
import { readCue } from './cue-markup.ts';
import type { ImportLog } from './import-log.ts';
import { withoutRolledLines } from './rolling.ts';
import { inOrderOfTime, type TimedText } from './timed-text.ts';

const VOICE_PAUSE_SECONDS = 2;
const HEADER_CHARACTERS = 2000;

/** Many files name a voice only where it changes. It lasts until it is closed, a pause comes, or a sound is noted. */
function keepsVoice(before: CueBlock, cue: CueBlock): boolean {
  const closed = before.lines.at(-1)?.endsWith('</v>');
  const isSound = /^(?:<i>)?[[(（♪]/.test(cue.lines[0] ?? '');
  return !closed && !isSound && cue.startSeconds - before.endSeconds < VOICE_PAUSE_SECONDS;
}

/** Reads SRT, WebVTT or SBV. */
export function readSubtitles(text: string, log: ImportLog): TimedText {
  const isVtt = isWebVtt(text);
  let voice: string | undefined;
  const blocks = inOrderOfTime(readCueBlocks(text, log)).map((cue, index, cues) => {
    const block = readCue(cue, voice && keepsVoice(cues[index - 1], cue) ? voice : undefined, isVtt, log);
    voice = block.lines.flat().at(-1)?.speaker;
    return block;
  });
  const unrolled = withoutRolledLines(blocks);
  if (unrolled) log.note(GUESSES.rolling);
  const header = /^\s*WEBVTT.*(?:\n.+)*?\nlang(?:uage)?: *([\w-]+)/i.exec(text.slice(0, HEADER_CHARACTERS));
  return { kind: 'cues', blocks: unrolled ?? blocks, language: header?.[1] };
}
