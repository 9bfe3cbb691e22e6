import { PEAK_SAMPLES, SAMPLE_RATE } from '../../audio/types.ts';

/**
 * The height, from 0 to 1, of each of `count` bars across the recording. Each is the mean of its peaks, since
 * over minutes of speech the loudest peak is the same everywhere. Bars beyond the peaks so far are 0.
 */
export function barHeights(peaks: Uint8Array, durationSeconds: number, count: number): number[] {
  const peaksPerBar = (durationSeconds * SAMPLE_RATE) / PEAK_SAMPLES / count;
  const means = Array.from({ length: count }, (_, bar) => {
    const from = Math.floor(bar * peaksPerBar);
    const part = peaks.subarray(from, Math.max(from + 1, Math.floor((bar + 1) * peaksPerBar)));
    return part.reduce((sum, peak) => sum + peak, 0) / Math.max(1, part.length);
  });
  const loudest = Math.max(1, ...means);
  return means.map((mean) => mean / loudest);
}
