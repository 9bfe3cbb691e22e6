import type { TimeRange } from '../transcript/model.ts';
import { SAMPLE_RATE } from './types.ts';

/** An ordinary level for recorded speech: about −24 dBFS. */
const TARGET_RMS = 0.06;

/** A copy with the speech at an ordinary level. Whisper's features depend on level, and it mishears very quiet audio. */
export function levelled(samples: Float32Array, speech: readonly TimeRange[]): Float32Array {
  let energy = 0;
  let count = 0;
  for (const { startSeconds, endSeconds } of speech) {
    const end = Math.min(samples.length, Math.round(endSeconds * SAMPLE_RATE));
    for (let at = Math.max(0, Math.round(startSeconds * SAMPLE_RATE)); at < end; at++, count++)
      energy += samples[at] ** 2;
  }
  const gain = energy > 0 ? TARGET_RMS / Math.sqrt(energy / count) : 1;
  const scaled = new Float32Array(samples.length);
  for (let at = 0; at < samples.length; at++) scaled[at] = samples[at] * gain;
  return scaled;
}
