/** Takes out wind, traffic and handling noise below the voice, where it is loud enough to set the level. */
import { inBlocks } from './in-blocks.ts';
import { meanPower } from './levels.ts';
import { SAMPLE_RATE } from './types.ts';

const CUTOFF_HERTZ = 120;
const SECTIONS = 4;
/** A deep voice keeps far more of its power than this share above the cutoff. */
const LEAST_SHARE_ABOVE = 0.15;

interface Section {
  gain: number;
  a1: number;
  a2: number;
  /** The last two inputs, then the last two outputs. */
  state: Float64Array;
}

function filterBlock({ gain, a1, a2, state }: Section, samples: Float32Array, filtered: Float32Array): void {
  let x1 = state[0];
  let x2 = state[1];
  let y1 = state[2];
  let y2 = state[3];
  for (let at = 0; at < samples.length; at++) {
    const y = gain * (samples[at] - 2 * x1 + x2) - a1 * y1 - a2 * y2;
    x2 = x1;
    x1 = samples[at];
    y2 = y1;
    // Flushing to zero keeps digital silence silent, and the arithmetic off denormal numbers.
    filtered[at] = y1 = Math.abs(y) < 1e-12 ? 0 : y;
  }
  state.set([x1, x2, y1, y2]);
}

/** One second-order Butterworth section. It starts as if the first sample had always been there, and so makes no click. */
export function highPass(samples: Float32Array, cutoffHertz: number): Float32Array {
  const k = Math.tan((Math.PI * cutoffHertz) / SAMPLE_RATE);
  const gain = 1 / (1 + Math.SQRT2 * k + k * k);
  const [a1, a2] = [2 * (k * k - 1) * gain, (1 - Math.SQRT2 * k + k * k) * gain];
  const section = { gain, a1, a2, state: Float64Array.of(samples[0], samples[0], 0, 0) };
  const filtered = new Float32Array(samples.length);
  inBlocks(samples.length, (from, to) => filterBlock(section, samples.subarray(from, to), filtered.subarray(from, to)));
  return filtered;
}

/** The very same array, unless rumble has most of its power. */
export function withoutRumble(samples: Float32Array): Float32Array {
  let filtered = highPass(samples, CUTOFF_HERTZ);
  if (meanPower(filtered) >= LEAST_SHARE_ABOVE * meanPower(samples)) return samples;
  for (let section = 1; section < SECTIONS; section++) filtered = highPass(filtered, CUTOFF_HERTZ);
  return filtered;
}
