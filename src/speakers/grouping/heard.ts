import { middleSeconds } from '../../transcript/edits/nearest-word.ts';
import type { TimeRange, Word } from '../../transcript/model.ts';
import type { Voiceprint } from '../types.ts';
import { resize } from '../vectors.ts';
import type { Voice } from './voice.ts';

/** Word times are not exact, so a voiceprint this near to a word counts as part of it. */
const WORD_SLACK_SECONDS = 0.15;
const LEAST_SECONDS = 0.1;

/** Voiceprints in order of time, in a few flat arrays: ten hours of them are posted to a worker in an instant. */
export interface Heard {
  starts: Float64Array;
  ends: Float64Array;
  /** [voiceprints, values] */
  embeddings: Int8Array;
}

/** The voiceprints of the given words. Those of music, laughter or someone else's words are left out. */
export function heardIn(words: readonly Word[], voiceprints: readonly Voiceprint[]): Heard {
  const middles = Float64Array.from(words, middleSeconds).sort();
  let next = 0;
  const holdsWord = ({ startSeconds, endSeconds }: TimeRange): boolean => {
    while (middles[next] < startSeconds - WORD_SLACK_SECONDS) next++;
    return middles[next] <= endSeconds + WORD_SLACK_SECONDS;
  };
  const kept = voiceprints.toSorted((a, b) => a.startSeconds - b.startSeconds).filter(holdsWord);
  const width = kept[0]?.embedding.length ?? 0;
  const embeddings = new Int8Array(kept.length * width);
  kept.forEach(({ embedding }, index) => embeddings.set(embedding, index * width));
  return {
    starts: Float64Array.from(kept, (voiceprint) => voiceprint.startSeconds),
    ends: Float64Array.from(kept, (voiceprint) => voiceprint.endSeconds),
    embeddings,
  };
}

/** Each voiceprint as a voice. Neighbours share the seconds in which they overlap. */
export function voicesOf({ starts, ends, embeddings }: Heard): Voice[] {
  const values = new Float32Array(embeddings);
  const width = values.length / starts.length;
  const overlapBefore = (index: number): number =>
    Math.max(0, Math.min(ends[index - 1], ends[index]) - starts[index]) || 0;
  return Array.from(starts, (start, index) => {
    const seconds = Math.max(
      LEAST_SECONDS,
      ends[index] - start - (overlapBefore(index) + overlapBefore(index + 1)) / 2,
    );
    return { sum: resize(values.subarray(index * width, (index + 1) * width), seconds), seconds };
  });
}
