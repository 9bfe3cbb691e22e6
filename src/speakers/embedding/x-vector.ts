/** Espressif's `sv_tdnn_tiny`, as scripts/speakers/convert-x-vector.ts lays it out. */
import type { Embedder } from './embedder.ts';
import { BANDS, filterbank } from './filterbank.ts';
import { shape } from './layers.ts';
import { slidingMeans } from './sliding-means.ts';

/** The model expects each band's mean over a clip to be zero. A sliding mean does that for every span at once. */
const MEAN_RADIUS_FRAMES = 200;

export const xVector: Embedder = {
  name: 'x-vector',
  features(samples) {
    const features = filterbank(samples);
    const means = slidingMeans(features, BANDS, MEAN_RADIUS_FRAMES);
    for (let at = 0; at < features.length; at++) features[at] -= means[at];
    return features;
  },
  frameLayers: [
    shape(BANDS, 256, { taps: 5, activation: 'relu', bits: 16 }),
    shape(256, 256, { taps: 3, dilation: 2, activation: 'relu' }),
    shape(256, 256, { taps: 3, dilation: 3, activation: 'relu' }),
    shape(256, 256, { activation: 'relu' }),
    shape(256, 800, { activation: 'relu' }),
  ],
  spreadOf: Math.sqrt,
  // The original's 512 outputs lie almost wholly in 192 dimensions, and only those are computed and stored.
  head: [shape(1600, 512, { activation: 'relu', bits: 16 }), shape(512, 192, { bits: 16 })],
};
