/** whisper-tiny's two convolutions, and a projection that scripts/speakers/fit-projection.ts fits. */
import { HOP_SAMPLES, logMel } from '../../whisper/features.ts';
import { dot } from '../vectors.ts';
import type { Embedder } from './embedder.ts';
import { shape } from './layers.ts';
import { slidingMeans } from './sliding-means.ts';

const MEL_BINS = 80;
const WIDTH = 384;
const TARGET_RMS = 0.05;
/** A feature is a power's base-10 logarithm, divided by this and shifted. */
const DECADES = 4;
/** The power of two seconds' speech is brought to this, so that a person is the same when near or far. */
const USUAL_POWER = 5000;
/** Keeps the logarithm of a channel that never varies from being mostly rounding. */
const LEAST_DEVIATION = 0.01;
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
    const powers = new Float32Array(frames);
    for (let at = 0; at < features.length; at++)
      powers[Math.floor(at / MEL_BINS)] += Math.exp(DECADES * Math.LN10 * features[at]);
    const shifts = slidingMeans(powers, 1, LEVEL_RADIUS_FRAMES).map(
      (power) => Math.log10(USUAL_POWER / power) / DECADES,
    );
    for (let at = 0; at < features.length; at++) features[at] += shifts[Math.floor(at / MEL_BINS)];
    return features;
  },
  frameLayers: [
    shape(MEL_BINS, WIDTH, { taps: 3, activation: 'gelu', bits: 16 }),
    shape(WIDTH, WIDTH, { taps: 3, stride: 2, activation: 'gelu', bits: 16 }),
  ],
  spreadOf: (variance) => Math.log(Math.sqrt(variance) + LEAST_DEVIATION),
  head: [shape(2 * WIDTH, 96, { bits: 16 })],
};
