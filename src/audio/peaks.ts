import { PEAK_SAMPLES } from './types.ts';

/** The waveform: for each PEAK_SAMPLES samples, 255 × the square root of the largest, so that quiet speech shows. */
export function peaksOf(samples: Float32Array): Uint8Array {
  const peaks = new Uint8Array(Math.ceil(samples.length / PEAK_SAMPLES));
  for (let peak = 0; peak < peaks.length; peak++) {
    const end = Math.min(samples.length, (peak + 1) * PEAK_SAMPLES);
    let largest = 0;
    for (let at = peak * PEAK_SAMPLES; at < end; at++) largest = Math.max(largest, Math.abs(samples[at]));
    peaks[peak] = Math.round(255 * Math.sqrt(Math.min(1, largest)));
  }
  return peaks;
}
