/** whisper-tiny's two convolutions, and a projection that scripts/speakers/fit-projection.ts fits. */
import { HOP_SAMPLES, logMel } from '../../whisper/features.ts';
import { dot } from '../vectors.ts';
import type { Embedder } from './embedder.ts';
import { shape } from './layers.ts';
import { slidingMeans } from './sliding-means.ts';

const MEL_BINS = 80;
const WIDTH = 384;
const TARGET_RMS = 0.05;
/** Each frame's strongest band is brought to this on average, so that a person is the same when near or far. */
const USUAL_PEAK = 0.7;
const LEVEL_RADIUS_FRAMES = 100;

export const whisperStem: Embedder = {
  name: 'whisper-stem',
  features(samples) {
    const gain = TARGET_RMS / (Math.sqrt(dot(samples, samples) / samples.length) || 1);
    const frames = Math.floor(samples.length / HOP_SAMPLES);
    const features = logMel(
      samples.map((sample) => sample * gain),
      MEL_BINS,
      frames,
    );
    const peaks = new Float32Array(frames).fill(-Infinity);
    for (let at = 0; at < features.length; at++) {
      const frame = Math.floor(at / MEL_BINS);
      peaks[frame] = Math.max(peaks[frame], features[at]);
    }
    const levels = slidingMeans(peaks, 1, LEVEL_RADIUS_FRAMES);
    for (let at = 0; at < features.length; at++) features[at] += USUAL_PEAK - levels[Math.floor(at / MEL_BINS)];
    return features;
  },
  frameLayers: [
    shape(MEL_BINS, WIDTH, { taps: 3, activation: 'gelu', bits: 16 }),
    shape(WIDTH, WIDTH, { taps: 3, stride: 2, activation: 'gelu', bits: 16 }),
  ],
  head: [shape(2 * WIDTH, 96, { bits: 16 })],
};
