import { channelsOf, inChannel, type Channel } from '../channels.ts';
import { sameItems, wordsOf, type Segment, type Speaker, type Transcript, type Word } from '../model.ts';
import { nearestWord } from './nearest-word.ts';
import { spliceWords } from './replace-range.ts';

export interface Step {
  readonly before: Transcript;
  readonly after: Transcript;
}

/** How many segments at the start, and how many more at the end, the step left alone. */
function sharedEnds(a: readonly Segment[], b: readonly Segment[]): [number, number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [head, tail];
}

/** Words that come back from before the speakers were found go to whoever was found speaking then. */
function withFoundSpeakers(segments: readonly Segment[], current: readonly Segment[]): Segment[] {
  const foundIn = (channel: Channel): Word[] =>
    wordsOf(inChannel(current, channel)).filter((word) => !word.speakerPinned);
  const found = new Map(channelsOf(segments).map((channel) => [channel, foundIn(channel)]));
  return segments.map((segment) => ({
    ...segment,
    words: segment.words.map((word) =>
      word.speakerPinned ? word : { ...word, speaker: nearestWord(found.get(segment.channel)!, word)?.speaker },
    ),
  }));
}

function revertSegments({ before, after }: Step, current: Transcript): readonly Segment[] | undefined {
  if (sameItems(current.segments, after.segments)) return before.segments;
  const [expected, words] = [wordsOf(after.segments), wordsOf(current.segments)];
  if (!expected.every(({ text, start }, at) => words.at(at)?.text === text && words[at].start === start)) return;
  const [head, tail] = sharedEnds(before.segments, after.segments);
  const from = wordsOf(after.segments.slice(0, head)).length;
  const to = wordsOf(after.segments.slice(0, after.segments.length - tail)).length;
  const restored = before.segments.slice(head, before.segments.length - tail);
  const reassigned =
    expected.some(({ speaker }, at) => words[at].speaker !== speaker) ||
    current.speakers.length > after.speakers.length;
  return spliceWords(current.segments, from, to, reassigned ? withFoundSpeakers(restored, current.segments) : restored);
}

function revertSpeakers({ before, after }: Step, current: Transcript, words: readonly Word[]): readonly Speaker[] {
  if (current.speakers === after.speakers) return before.speakers;
  const speaking = new Set(words.map((word) => word.speaker));
  const speakers = new Map(current.speakers.map((speaker) => [speaker.id, speaker]));
  for (const { id } of after.speakers) {
    if (!speaking.has(id) && !before.speakers.some((speaker) => speaker.id === id)) speakers.delete(id);
  }
  for (const speaker of before.speakers) {
    const needed = speaking.has(speaker.id) && !speakers.has(speaker.id);
    if (needed || !after.speakers.includes(speaker)) speakers.set(speaker.id, speaker);
  }
  return [...speakers.values()];
}

/**
 * Takes a step back, and keeps what a job has done since: appended segments and gaps, found speakers, and facts such as the
 * duration. A job never changes words that are already there, so the step's words are found by counting.
 * Gives nothing when they are no longer there, as after another tab's edits.
 */
export function revert(step: Step, current: Transcript): Transcript | undefined {
  const { before, after } = step;
  if (current === after) return before;
  const segments = revertSegments(step, current);
  if (!segments) return undefined;
  const keys = Object.keys({ ...before, ...after }) as (keyof Transcript)[];
  const facts = keys.filter((key) => current[key] === after[key]).map((key) => [key, before[key]]);
  const speakers = revertSpeakers(step, current, wordsOf(segments));
  const foundSince = current.gaps?.slice(after.gaps?.length ?? 0) ?? [];
  const gaps = foundSince.length > 0 && { gaps: [...(before.gaps ?? []), ...foundSince] };
  return { ...current, ...Object.fromEntries(facts), segments, speakers, ...gaps };
}
