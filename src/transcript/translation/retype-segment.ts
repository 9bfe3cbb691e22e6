import { roomOf } from '../cue-edits/pin.ts';
import { retypeWords } from '../edits/retype-words.ts';
import type { Segment, Transcript } from '../model.ts';

/** Corrects one segment's own words. `text` is one line, and not blank. Words that it leaves alone keep their times. */
export function retypeSegment(transcript: Transcript, segment: Segment, text: string): Transcript {
  const room = roomOf(transcript, segment);
  const endSeconds = Math.min(room.endSeconds, Math.max(transcript.duration, segment.words.at(-1)!.end));
  const original = segment.words.filter((word) => word.text.trim()).map((word) => ({ word, channel: segment.channel }));
  const typed = { lines: [text], keptBefore: Infinity, keptAfter: Infinity };
  const words = retypeWords(original, typed, () => ({ ...room, endSeconds })).map(({ word }) => word);
  return { ...transcript, segments: transcript.segments.map((one) => (one === segment ? { ...one, words } : one)) };
}
