/** Where to cut a recording into Whisper's windows, from voice activity alone. All positions here are voice frames. */
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES } from './types.ts';

export type Frames = readonly [start: number, end: number];

export const framesIn = (seconds: number): number => Math.floor((seconds * SAMPLE_RATE) / VOICE_FRAME_SAMPLES);

/** Speech is a run above the low probability that stays above the high one for a moment. */
const HIGH_PROBABILITY = 0.5;
const LOW_PROBABILITY = 0.3;
const LEAST_HIGH_FRAMES = 3;

export const WINDOW_FRAMES = framesIn(30);
/** Kept on each side of speech, since voice activity is late at soft onsets. */
const MARGIN = framesIn(0.5);
/** Shorter pauses stay whole. Longer ones are cut down to the margins. */
const LONGEST_KEPT_PAUSE = framesIn(2);
const LEAST_PAUSE = framesIn(0.1);
/** A pause this long is as good a place to cut as any longer one. */
const CLEAR_PAUSE = framesIn(0.6);
/** How far two windows overlap where the speech has no pause. */
const STRIDE = framesIn(5);

export interface WindowPlan {
  /** What Whisper hears, joined end to end. None if there is no speech before `next`. */
  spans: Frames[];
  /** Where the next window's search begins. It lies within the last span when the two overlap. */
  next: number;
  /** Looking further ahead could put more speech in this window. */
  hasRoom: boolean;
}

export function speechRuns(probabilities: Float32Array): Frames[] {
  const runs: Frames[] = [];
  for (let start = 0, end = 0; start < probabilities.length; start = ++end) {
    let highFrames = 0;
    for (; probabilities[end] >= LOW_PROBABILITY; end++) if (probabilities[end] >= HIGH_PROBABILITY) highFrames++;
    if (highFrames >= LEAST_HIGH_FRAMES) runs.push([start, end]);
  }
  return runs;
}

function keptSpans(runs: readonly Frames[], length: number): Frames[] {
  const spans: [number, number][] = [];
  runs.forEach(([start, end], index) => {
    const paddedEnd = Math.min(length, end + MARGIN);
    if (index > 0 && start - runs[index - 1][1] <= LONGEST_KEPT_PAUSE) spans[spans.length - 1][1] = paddedEnd;
    else spans.push([Math.max(0, start - MARGIN), paddedEnd]);
  });
  return spans;
}

function spansBefore(spans: readonly Frames[], cut: number): Frames[] {
  return spans.filter(([start]) => start < cut).map(([start, end]) => [start, Math.min(end, cut)]);
}

const lengthOf = (spans: readonly Frames[]): number => spans.reduce((sum, [start, end]) => sum + end - start, 0);

/** The frame at which the spans have filled a window, or the last one. */
function fullAt(spans: readonly Frames[], length: number): number {
  let room = WINDOW_FRAMES;
  for (const [start, end] of spans) {
    if (end - start > room) return start + room;
    room -= end - start;
  }
  return length;
}

export interface Outlook {
  /** The probabilities reach the end of the recording. */
  isEnd: boolean;
  /** Cut at the first clear pause after this much audio, instead of filling the window. */
  enoughFrames?: number;
  /** Leave no pause out. */
  keepAll?: boolean;
}

/** Plans the first window of the frames ahead, of which there are more than a window's worth unless they are the last. */
export function planWindow(probabilities: Float32Array, outlook: Outlook): WindowPlan {
  const { isEnd, enoughFrames = Infinity, keepAll } = outlook;
  const { length } = probabilities;
  const runs = speechRuns(probabilities);
  const spans: Frames[] = keepAll ? [[0, length]] : keptSpans(runs, length);
  if (spans.length === 0) return { spans, next: isEnd ? length : length - 2 * MARGIN, hasRoom: false };
  if (!isEnd && spans[0][0] > MARGIN) return { spans: [], next: spans[0][0], hasRoom: false };

  const limit = fullAt(spans, length);
  const hasRoom = limit === length && !isEnd && lengthOf(spans) < WINDOW_FRAMES;
  let best: { cut: number; merit: number } | undefined;
  for (const [index, [, end]] of runs.entries()) {
    const pause = (runs[index + 1]?.[0] ?? length) - end;
    const cut = Math.min(limit, end + Math.min(MARGIN, pause >> 1));
    if (pause < LEAST_PAUSE || cut <= end) continue;
    const filled = lengthOf(spansBefore(spans, cut));
    const isLastPause = index === runs.length - 1;
    if (filled >= enoughFrames && pause >= CLEAR_PAUSE && !isLastPause)
      return { spans: spansBefore(spans, cut), next: cut, hasRoom: false };
    // A clear pause most often ends a sentence, which is worth a third of a window.
    const merit = Math.min(pause / CLEAR_PAUSE, 1) / 3 + filled / WINDOW_FRAMES;
    if (!best || merit > best.merit) best = { cut, merit };
  }
  if (isEnd && limit >= (keepAll ? length : runs[runs.length - 1][1]))
    return { spans: spansBefore(spans, limit), next: length, hasRoom };
  // Cutting inside speech needs a stride of unbroken audio to overlap. Where that is lacking, a pause is near.
  const unbroken = limit - spansBefore(spans, limit).at(-1)![0];
  if (best && (best.merit > 0.5 || unbroken <= 2 * STRIDE || limit === length)) {
    return { spans: spansBefore(spans, best.cut), next: best.cut, hasRoom };
  }
  return { spans: spansBefore(spans, limit), next: limit - STRIDE, hasRoom };
}
