/** A person's mean voiceprint, which can be compared across recordings. */
import { middleSeconds } from '../transcript/edits/nearest-word.ts';
import type { TimeRange, Word } from '../transcript/model.ts';
import { MIXED } from './channel-words.ts';
import type { Voiceprint } from './types.ts';
import { addScaled, dot, resize, type Vector } from './vectors.ts';

/** Word times are not exact, so a voiceprint this near to a word counts as part of it. */
const WORD_SLACK_SECONDS = 0.15;
const LEAST_SECONDS = 0.1;

export interface Voice {
  /** Its voiceprints' directions, each weighted by its seconds. */
  readonly sum: Vector;
  readonly seconds: number;
}

/** The voiceprints of some words of one channel, in order of time. Those of mixed audio serve every channel. */
export function voiceprintsOf(
  words: readonly Word[],
  channel: number,
  voiceprints: readonly Voiceprint[],
): Voiceprint[] {
  const middles = Float64Array.from(words, middleSeconds).sort();
  let next = 0;
  const holdsWord = ({ startSeconds, endSeconds }: TimeRange): boolean => {
    while (middles[next] < startSeconds - WORD_SLACK_SECONDS) next++;
    return middles[next] <= endSeconds + WORD_SLACK_SECONDS;
  };
  return voiceprints
    .filter((voiceprint) => channel === MIXED || (voiceprint.channel ?? channel) === channel)
    .sort((a, b) => a.startSeconds - b.startSeconds)
    .filter(holdsWord);
}

/** The seconds that each of a row of spans stands for. Neighbours share those in which they overlap. */
export function sharedSeconds(starts: ArrayLike<number>, ends: ArrayLike<number>): Float32Array {
  const overlapBefore = (at: number): number =>
    starts[at] >= starts[at - 1] ? Math.max(0, Math.min(ends[at - 1], ends[at]) - starts[at]) : 0;
  return Float32Array.from(starts, (start, at) =>
    Math.max(LEAST_SECONDS, ends[at] - start - (overlapBefore(at) + overlapBefore(at + 1)) / 2),
  );
}

/** The voice of at least one voiceprint. */
export function voiceOf(voiceprints: readonly Voiceprint[]): Voice {
  const seconds = sharedSeconds(
    voiceprints.map(({ startSeconds }) => startSeconds),
    voiceprints.map(({ endSeconds }) => endSeconds),
  );
  const sum = new Float32Array(voiceprints[0].embedding.length);
  voiceprints.forEach(({ embedding }, at) => addScaled(sum, resize(Float32Array.from(embedding)), seconds[at]));
  return { sum, seconds: seconds.reduce((total, part) => total + part) };
}

/**
 * The cosine that two voices would have with endless speech of each, and so near 1 for one person however little they
 * said. `noiseSeconds` is the length of speech whose embedding is half voice and half chance.
 */
export function likeness(a: Voice, b: Voice, noiseSeconds: number): number {
  const corrected = ({ sum, seconds }: Voice): Vector => resize(sum.slice(), Math.sqrt(1 + noiseSeconds / seconds));
  return dot(corrected(a), corrected(b));
}
