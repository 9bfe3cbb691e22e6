import { ProblemError } from '../../problems/problem.ts';
import { emptyFile } from '../../problems/import.ts';
import { emptyTranscript, newSegmentId, type Segment, type Transcript } from '../model.ts';
import { Cast } from './cast.ts';
import { isWebVtt, readCueBlocks, type CueBlock } from './cue-blocks.ts';
import { plainLine, withoutStyles, wordsOfCue } from './cue-text.ts';

/** Scripts that tell their language, in an order that lets Japanese, which also has Han characters, come first. */
const TELLING_SCRIPTS: [language: string, script: RegExp][] = [
  ['ja', /[\p{sc=Hiragana}\p{sc=Katakana}]/gu],
  ['ko', /\p{sc=Hangul}/gu],
  ['zh', /\p{sc=Han}/gu],
  ['th', /\p{sc=Thai}/gu],
];
const SNIFFED_CHARACTERS = 20_000;
const VOICE_PAUSE_SECONDS = 2;

function languageOf(text: string, fileName: string): string {
  const head = text.slice(0, SNIFFED_CHARACTERS);
  const declared =
    /^\s*WEBVTT.*(?:\n.+)*?\nlang(?:uage)?: *([a-z]{2,3})\b/i.exec(head) ??
    /\.([a-z]{2})(?:-\w+)?\.(?:srt|vtt)$/.exec(fileName);
  if (declared) return declared[1].toLowerCase();
  const letters = head.match(/\p{L}/gu)?.length ?? 0;
  return TELLING_SCRIPTS.find(([, script]) => (head.match(script)?.length ?? 0) > letters / 5)?.[0] ?? '';
}

/** Automatic captions roll: each cue shows the last line of the one before once more. */
function withoutRolledLines(blocks: CueBlock[]): CueBlock[] {
  return blocks.map((block, index) => {
    const shown = blocks[index - 1]?.lines.map(plainLine).findLast(Boolean);
    return plainLine(block.lines[0] ?? '') === shown ? { ...block, lines: block.lines.slice(1) } : block;
  });
}

/** Many files name a voice only where it changes. It lasts until it is closed, a pause comes, or a sound is noted. */
function keepsVoice(before: CueBlock, cue: CueBlock): boolean {
  const closed = before.lines.at(-1)?.endsWith('</v>');
  const isSound = /^[[(（♪]/.test(cue.lines[0] ?? '');
  return !closed && !isSound && cue.startSeconds - before.endSeconds < VOICE_PAUSE_SECONDS;
}

/** Each cue of an SRT or WebVTT file becomes a segment that remembers when it was shown. */
export function readSubtitles(text: string, fileName: string): Transcript {
  const isVtt = isWebVtt(text);
  const blocks = readCueBlocks(text, fileName)
    .map((block) => ({ ...block, lines: block.lines.flatMap((line) => withoutStyles(line, isVtt)) }))
    .sort((a, b) => a.startSeconds - b.startSeconds);
  const rolls = /<\d[\d:.]+><c> /.test(text);

  const cast = new Cast();
  const segments: Segment[] = [];
  let duration = 0;
  (rolls ? withoutRolledLines(blocks) : blocks).forEach((block, index) => {
    const { startSeconds, endSeconds } = block;
    const last = segments.at(-1)?.words.at(-1);
    const speaker = last?.speaker && keepsVoice(blocks[index - 1], block) ? last.speaker : undefined;
    const words = wordsOfCue(block, { text: last?.text ?? '', speaker }, cast);
    if (words.length > 0) segments.push({ id: newSegmentId(), words, cue: { startSeconds, endSeconds } });
    duration = Math.max(duration, endSeconds);
  });
  if (segments.length === 0) throw new ProblemError(emptyFile(fileName));
  return { ...emptyTranscript(), language: languageOf(text, fileName), duration, speakers: cast.speakers, segments };
}
