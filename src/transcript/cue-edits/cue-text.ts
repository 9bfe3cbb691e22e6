/** Changes to a cue's wording and look. Its times stay as they are. */
import type { Cue } from '../cues/cues.ts';
import { retypeWords } from '../edits/retype-words.ts';
import { nonSpaceLength } from '../edits/spacing.ts';
import { textOf, type Position, type Transcript, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { singleLine } from '../writing.ts';
import { joinLines, pinCue, replaced, roomOf, spokenRange, type CueSegment, type Pinned } from './pin.ts';

/** A cue's own words as the user edits them: no name, no translation, and a line feed between lines. */
export function cueText({ words }: Pick<Cue, 'words'>): string {
  return words
    .filter((line) => line.length > 0)
    .map((line) => singleLine(textOf(line)))
    .join('\n');
}

/** The indexes of the words that a selection of the cue's text reaches into, the last excluded. */
export function wordsSelected(words: readonly Word[], text: string, from: number, to: number): [number, number] {
  let reached = 0;
  const ends = words.map((word) => (reached += nonSpaceLength(word.text)));
  const [before, through] = [from, to].map((offset) => nonSpaceLength(text.slice(0, offset)));
  return [ends.filter((end) => end <= before).length, [0, ...ends].filter((start) => start < through).length];
}

export function changeCue(transcript: Transcript, cue: Cue, change: (segment: CueSegment) => CueSegment): Pinned {
  const pinned = pinCue(transcript, cue);
  const segment = change(pinned.segment);
  return { transcript: replaced(pinned.transcript, [pinned.segment], [segment]), segment };
}

/** `text` must not be blank. The words that it leaves alone keep their times. */
export function retypeCue({ transcript, segment: old }: Pinned, text: string): Pinned {
  const room = roomOf(transcript, old);
  const spoken = spokenRange(old);
  const shownRoom = {
    startSeconds: Math.max(room.startSeconds, Math.min(old.cue.startSeconds, spoken.startSeconds)),
    endSeconds: Math.min(room.endSeconds, Math.max(old.cue.endSeconds, spoken.endSeconds)),
  };
  const original = old.words.filter((word) => word.text.trim()).map((word) => ({ word, channel: old.channel }));
  const typed = { lines: text.split('\n'), keptBefore: Infinity, keptAfter: Infinity };
  const lines = runsOf(
    retypeWords(original, typed, () => shownRoom),
    (_, word) => word.opensParagraph,
  );
  const segment = { ...old, words: joinLines(lines.map((line) => line.map(({ word }) => word))) };
  return { transcript: replaced(transcript, [old], [segment]), segment };
}

/** Sets the words numbered `from` up to `to` in italics, or upright if all of them are in italics. */
export function toggleItalics(transcript: Transcript, cue: Cue, from = 0, to = Infinity): Pinned {
  const all = cue.words.flat();
  const italic = all.slice(from, to).every((word) => word.italic) ? undefined : true;
  const restyled = (word: Word, index: number): Word => (index >= from && index < to ? { ...word, italic } : word);
  let index = 0;
  const words = joinLines(cue.words.map((line) => line.map((word) => restyled(word, index++))));
  return changeCue(transcript, cue, (segment) => ({ ...segment, words }));
}

export function placeCue(transcript: Transcript, cue: Cue, position: Position | undefined): Pinned {
  return changeCue(transcript, cue, (segment) => ({ ...segment, position }));
}
