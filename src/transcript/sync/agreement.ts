/** How well a cue agrees with the speech, if it is moved by some offset. */
import type { TimeRange } from '../model.ts';

/** Voice activity: the probability of speech in each frame. */
export interface Speech {
  readonly probabilities: Float32Array;
  readonly frameSeconds: number;
}

export interface SyncCue extends TimeRange {
  /** The times at which its first words were recognised, if any were. */
  readonly anchors: readonly number[];
}

/** The stretches just before and after a cue's start, and before its end, that are weighed by themselves. */
const EDGE_SECONDS = { beforeStart: 0.15, afterStart: 0.2, beforeEnd: 0.4 };
/** A cue may stay this long after its speech. */
const LINGER_SECONDS = 0.6;
/** The most of the blank on each side of a cue that is expected to be silent. */
const BLANK_SECONDS = 0.8;
/** A long cue tells no more than one of this length. */
const LONGEST_COUNTED_SECONDS = 2.5;
/**
 * Log odds of the right offset against a wrong one: for speech all through each edge, for a second of speech in the
 * body or the blanks, and for an anchor. All but the last are rounded from a logistic fit to the benchmark's speech,
 * with less weight on the end, since not every subtitler lets cues linger.
 */
const WEIGHT = { beforeStart: -3.8, afterStart: 1.9, beforeEnd: -0.6, body: 3.2, blank: -3.3, anchor: 7 };
const ANCHOR_REACH_SECONDS = 0.5;

/** A cue's score for an offset in seconds. It averages about 0 over wrong offsets. */
export type Scorer = (offsetSeconds: number) => number;

/** Gives, for any moment, the seconds of speech up to then, less the recording's average. */
export function speechSum({ probabilities, frameSeconds }: Speech): (seconds: number) => number {
  const mean = probabilities.reduce((sum, probability) => sum + probability, 0) / probabilities.length;
  const sums = new Float64Array(probabilities.length + 2);
  probabilities.forEach((probability, frame) => (sums[frame + 1] = sums[frame] + (probability - mean) * frameSeconds));
  const count = probabilities.length;
  return (seconds) => {
    const at = seconds / frameSeconds;
    // Outside the recording there is silence.
    if (at <= 0) return -at * mean * frameSeconds;
    if (at >= count) return sums[count] - (at - count) * mean * frameSeconds;
    const frame = Math.floor(at);
    return sums[frame] + (sums[frame + 1] - sums[frame]) * (at - frame);
  };
}

/** A scorer for each cue, once its times are multiplied by `ratio`. */
export function scorersOf(cues: readonly SyncCue[], ratio: number, sum: (seconds: number) => number): Scorer[] {
  return cues.map(({ startSeconds, endSeconds, anchors }, index) => {
    const [start, end] = [startSeconds * ratio, endSeconds * ratio];
    const blank = (seconds: number): number => Math.max(0, Math.min(BLANK_SECONDS, (seconds * ratio) / 2));
    const before = blank(startSeconds - (cues[index - 1]?.endSeconds ?? -Infinity));
    const after = blank((cues[index + 1]?.startSeconds ?? Infinity) - endSeconds);
    const bodySeconds = Math.max(end - start - LINGER_SECONDS, (end - start) / 2, EDGE_SECONDS.afterStart);
    // The body outweighs the rest, or a brief cue would fit unbroken silence better than unbroken speech.
    const rest = WEIGHT.beforeStart + WEIGHT.afterStart + WEIGHT.beforeEnd + WEIGHT.blank * (before + after);
    const bodyWeight = Math.max(WEIGHT.body * Math.min(bodySeconds, LONGEST_COUNTED_SECONDS), 1 - rest) / bodySeconds;
    return (offset) => {
      const [from, to] = [start + offset, end + offset];
      const [atFrom, atTo] = [sum(from), sum(to)];
      let score =
        bodyWeight * (sum(from + bodySeconds) - atFrom) +
        WEIGHT.blank * (atFrom - sum(from - before) + sum(to + after) - atTo) +
        (WEIGHT.beforeStart * (atFrom - sum(from - EDGE_SECONDS.beforeStart))) / EDGE_SECONDS.beforeStart +
        (WEIGHT.afterStart * (sum(from + EDGE_SECONDS.afterStart) - atFrom)) / EDGE_SECONDS.afterStart +
        (WEIGHT.beforeEnd * (atTo - sum(to - EDGE_SECONDS.beforeEnd))) / EDGE_SECONDS.beforeEnd;
      for (const anchor of anchors)
        score += WEIGHT.anchor * Math.max(0, 1 - Math.abs(anchor - from) / ANCHOR_REACH_SECONDS);
      return score;
    };
  });
}
