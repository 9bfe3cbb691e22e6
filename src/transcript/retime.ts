import { ProblemError } from '../problems/problem.ts';
import { movesBeforeStart, stretchOutOfRange } from '../problems/retime.ts';
import { latestEnd } from './channels.ts';
import { roundToMilliseconds } from './clock.ts';
import type { Segment, TimeRange, Transcript } from './model.ts';

/** Each time is stretched from the start of the recording, and then shifted. */
export interface Retiming {
  stretchPercent: number;
  shiftSeconds: number;
}

export const STRETCH_PERCENT = { least: 25, most: 400 };

export function retimed(seconds: number, { stretchPercent, shiftSeconds }: Retiming): number {
  return roundToMilliseconds((seconds * stretchPercent) / 100 + shiftSeconds);
}

function retimeRange<Range extends TimeRange>(range: Range, retiming: Retiming): Range {
  const [startSeconds, endSeconds] = [range.startSeconds, range.endSeconds].map((seconds) =>
    Math.max(0, retimed(seconds, retiming)),
  );
  return { ...range, startSeconds, endSeconds };
}

export function retimeSegment(segment: Segment, retiming: Retiming): Segment {
  const move = (seconds: number): number => Math.max(0, retimed(seconds, retiming));
  return {
    ...segment,
    words: segment.words.map((word) => ({ ...word, start: move(word.start), end: move(word.end) })),
    ...(segment.cue && { cue: retimeRange(segment.cue, retiming) }),
  };
}

/** Moves every time. It refuses to move any before zero, where words would pile up and lose their times for good. */
export function retime(transcript: Transcript, retiming: Retiming): Transcript {
  const { least, most } = STRETCH_PERCENT;
  if (!(retiming.stretchPercent >= least && retiming.stretchPercent <= most)) {
    throw new ProblemError(stretchOutOfRange(least, most));
  }
  const first = transcript.segments.reduce((earliest, { words }) => Math.min(earliest, words[0].start), Infinity);
  if (retimed(first, retiming) < 0) {
    throw new ProblemError(movesBeforeStart(retimed(first, { ...retiming, shiftSeconds: 0 })));
  }
  const segments = transcript.segments.map((segment) => retimeSegment(segment, retiming));
  const gaps = transcript.gaps
    ?.map((gap) => retimeRange(gap, retiming))
    .filter(({ startSeconds, endSeconds }) => endSeconds > startSeconds);
  return {
    ...transcript,
    segments,
    ...(gaps && { gaps }),
    duration: Math.max(transcript.duration, latestEnd(segments)),
  };
}
