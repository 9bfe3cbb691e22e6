import { roundToMilliseconds } from '../clock.ts';
import type { Cue } from '../cues/cues.ts';
import type { TimeRange, Transcript, Word } from '../model.ts';
import { pinCue, replaced, roomOf, spokenRange, type CueSegment, type Pinned } from './pin.ts';

export type Edge = 'start' | 'end' | 'both';

/** Players drop a cue that has no length. */
export const BRIEFEST_CUE_SECONDS = 0.04;

/** Whether the words were only spread over the cue, as imported ones are, and not timed by their sound. */
export function hasEstimatedTimes(words: readonly Word[]): boolean {
  return words.every((word, index) => word.probability === 1 && (index === 0 || word.start === words[index - 1].end));
}

/** Words that were timed by their sound stay there. Estimated ones go with the cue, as far as there is `room`. */
export function shownAt(segment: CueSegment, range: TimeRange, room: TimeRange): CueSegment {
  const cue = {
    startSeconds: roundToMilliseconds(range.startSeconds),
    endSeconds: roundToMilliseconds(range.endSeconds),
  };
  if (!hasEstimatedTimes(segment.words)) return { ...segment, cue };
  const [from, to] = [cue.startSeconds, cue.endSeconds].map((seconds) =>
    Math.min(room.endSeconds, Math.max(room.startSeconds, seconds)),
  );
  const { startSeconds, endSeconds } = spokenRange(segment);
  const move = (seconds: number): number =>
    Math.min(to, from + ((to - from) * (seconds - startSeconds)) / (endSeconds - startSeconds || 1));
  return {
    ...segment,
    cue,
    words: segment.words.map((word) => ({ ...word, start: move(word.start), end: move(word.end) })),
  };
}

export function retimeCue(transcript: Transcript, cue: Cue, range: TimeRange): Pinned {
  const pinned = pinCue(transcript, cue);
  const segment = shownAt(pinned.segment, range, roomOf(pinned.transcript, pinned.segment));
  return { transcript: replaced(pinned.transcript, [pinned.segment], [segment]), segment };
}

/** How far a cue may go: up to its channel's cues on either side. One that Sotto times itself gives up its lingering. */
export function boundsOf(cues: readonly Cue[], index: number): TimeRange {
  const { start, end, channel } = cues[index];
  const before = cues.findLast((cue, at) => at < index && cue.channel === channel);
  const after = cues.find((cue, at) => at > index && cue.channel === channel);
  const spokenEnd = before?.kept ? undefined : before?.words.flat().at(-1)?.end;
  const earliest = before
    ? Math.min(before.end, Math.max(spokenEnd ?? Infinity, before.start + before.limits.minSeconds))
    : 0;
  return { startSeconds: Math.min(start, earliest), endSeconds: Math.max(end, after?.start ?? Infinity) };
}

/** A cue's times with an edge at `seconds`, or as near as the bounds allow. For `both`, that is its start. */
export function withEdgeAt({ start, end }: Cue, edge: Edge, seconds: number, bounds: TimeRange): TimeRange {
  const within = (least: number, most: number): number => Math.max(least, Math.min(most, seconds));
  if (edge === 'start')
    return { startSeconds: within(bounds.startSeconds, end - BRIEFEST_CUE_SECONDS), endSeconds: end };
  if (edge === 'end')
    return { startSeconds: start, endSeconds: within(start + BRIEFEST_CUE_SECONDS, bounds.endSeconds) };
  const startSeconds = within(bounds.startSeconds, bounds.endSeconds - (end - start));
  return { startSeconds, endSeconds: startSeconds + end - start };
}

/** The nearest of `marks` if one is within reach, and then the nearest frame if there are frames. */
export function snapped(seconds: number, marks: readonly number[], reachSeconds: number, frameRate?: number): number {
  const nearest = marks.reduce(
    (best, mark) => (Math.abs(mark - seconds) < Math.abs(best - seconds) ? mark : best),
    Infinity,
  );
  const chosen = Math.abs(nearest - seconds) <= reachSeconds ? nearest : seconds;
  return frameRate ? Math.round(chosen * frameRate) / frameRate : chosen;
}
