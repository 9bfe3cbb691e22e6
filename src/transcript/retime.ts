import { ProblemError } from '../problems/problem.ts';
import { movesBeforeStart, stretchOutOfRange } from '../problems/retime.ts';
import { roundToMilliseconds } from './clock.ts';
import type { Transcript } from './model.ts';

/** Each time is stretched from the start of the recording, and then shifted. */
export interface Retiming {
  stretchPercent: number;
  shiftSeconds: number;
}

export const STRETCH_PERCENT = { least: 25, most: 400 };

export function retimed(seconds: number, { stretchPercent, shiftSeconds }: Retiming): number {
  return roundToMilliseconds((seconds * stretchPercent) / 100 + shiftSeconds);
}

/** Moves every time. It refuses to move any before zero, where words would pile up and lose their times for good. */
export function retime(transcript: Transcript, retiming: Retiming): Transcript {
  const { least, most } = STRETCH_PERCENT;
  if (!(retiming.stretchPercent >= least && retiming.stretchPercent <= most)) {
    throw new ProblemError(stretchOutOfRange(least, most));
  }
  const first = transcript.segments.at(0)?.words[0].start ?? Infinity;
  if (retimed(first, retiming) < 0) {
    throw new ProblemError(movesBeforeStart(retimed(first, { ...retiming, shiftSeconds: 0 })));
  }

  const move = (seconds: number): number => Math.max(0, retimed(seconds, retiming));
  const segments = transcript.segments.map(({ cue, ...segment }) => ({
    ...segment,
    words: segment.words.map((word) => ({ ...word, start: move(word.start), end: move(word.end) })),
    ...(cue && { cue: { startSeconds: move(cue.startSeconds), endSeconds: move(cue.endSeconds) } }),
  }));
  return { ...transcript, segments, duration: Math.max(transcript.duration, segments.at(-1)?.words.at(-1)?.end ?? 0) };
}
