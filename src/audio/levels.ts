/** How loud a sound is, frame by frame. */
import { VOICE_FRAME_SAMPLES } from './types.ts';

/** Stands for digital silence: −120 dBFS. */
const LEAST_POWER = 1e-12;

export const decibels = (power: number): number => 10 * Math.log10(Math.max(power, LEAST_POWER));

export function meanPower(samples: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < samples.length; at++) sum += samples[at] * samples[at];
  return sum / (samples.length || 1);
}

/** The mean power of each voice frame, the last partial one included. */
export function framePowers(samples: Float32Array): Float32Array {
  return Float32Array.from({ length: Math.ceil(samples.length / VOICE_FRAME_SAMPLES) }, (_, frame) =>
    meanPower(samples.subarray(frame * VOICE_FRAME_SAMPLES, (frame + 1) * VOICE_FRAME_SAMPLES)),
  );
}

export function sumOf(values: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The value that `share` of the values lie below. NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))] ?? NaN;
}
