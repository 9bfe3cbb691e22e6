/** Takes out wind, traffic and handling noise below the voice, where it is loud enough to set the level. */
import { meanPower } from './levels.ts';
import { SAMPLE_RATE } from './types.ts';

const CUTOFF_HERTZ = 120;
const SECTIONS = 4;
/** A deep voice keeps far more of its power than this share above the cutoff. */
const LEAST_SHARE_ABOVE = 0.15;

/** One second-order Butterworth section. It starts as if the first sample had always been there, and so makes no click. */
export function highPass(samples: Float32Array, cutoffHertz: number): Float32Array {
  const k = Math.tan((Math.PI * cutoffHertz) / SAMPLE_RATE);
  const gain = 1 / (1 + Math.SQRT2 * k + k * k);
  const [a1, a2] = [2 * (k * k - 1) * gain, (1 - Math.SQRT2 * k + k * k) * gain];
  const filtered = new Float32Array(samples.length);
  for (let at = 0, x1 = samples[0], x2 = x1, y1 = 0, y2 = 0; at < samples.length; at++) {
    const y = gain * (samples[at] - 2 * x1 + x2) - a1 * y1 - a2 * y2;
    x2 = x1;
    x1 = samples[at];
    y2 = y1;
    // Flushing to zero keeps digital silence silent, and the arithmetic off denormal numbers.
    filtered[at] = y1 = Math.abs(y) < 1e-12 ? 0 : y;
  }
  return filtered;
}

/** The very same array, unless rumble has most of its power. */
export function withoutRumble(samples: Float32Array): Float32Array {
  let filtered = highPass(samples, CUTOFF_HERTZ);
  if (meanPower(filtered) >= LEAST_SHARE_ABOVE * meanPower(samples)) return samples;
  for (let section = 1; section < SECTIONS; section++) filtered = highPass(filtered, CUTOFF_HERTZ);
  return filtered;
}
