/** What an embedder is built to ignore, and what still tells people apart within one recording. */
import type { Traits } from '../types.ts';
import { addScaled, dot } from '../vectors.ts';
import { BANDS, filterbank } from './filterbank.ts';
import { pitchTrack } from './pitch.ts';
import type { VoicedAudio } from './spans.ts';

const CEPSTRA = 40;
/** The quieter frames of a span hold mostly the room, which is the same for everyone. */
const LOUD_SHARE = 0.6;
const LEAST_VOICED_FRAMES = 2;
const DECIBELS_PER_NEPER = 10 / Math.LN10;

/** A cosine transform, liftered so that every coefficient varies about as much and fits a byte. */
const COSINES = Array.from({ length: CEPSTRA }, (_, index) =>
  Float32Array.from(
    { length: BANDS },
    (_, band) => ((index + 4) / 40) * Math.cos((Math.PI * (index + 1) * (band + 0.5)) / BANDS),
  ),
);

const sumOf = (values: Float32Array): number => values.reduce((sum, value) => sum + value, 0);

function loudSpectrum(features: Float32Array): Float32Array {
  const frames = Array.from({ length: features.length / BANDS }, (_, at) => {
    const bands = features.subarray(at * BANDS, (at + 1) * BANDS);
    return { bands, level: sumOf(bands) };
  });
  const loud = frames.sort((a, b) => b.level - a.level).slice(0, Math.ceil(LOUD_SHARE * frames.length));
  const spectrum = new Float32Array(BANDS);
  for (const { bands } of loud) addScaled(spectrum, bands, 1 / loud.length);
  return spectrum;
}

/** The traits of each span. */
export function traitsOf({ samples, spans }: VoicedAudio): Traits[] {
  const [features, pitches] = [filterbank(samples), pitchTrack(samples)];
  return spans.map(({ first, end }) => {
    const spectrum = loudSpectrum(features.subarray(first * BANDS, end * BANDS));
    const voiced = pitches.subarray(first, end).filter(Boolean).sort();
    return {
      cepstrum: Int8Array.from(COSINES, (cosine) => Math.max(-127, Math.min(127, Math.round(dot(cosine, spectrum))))),
      levelDb: Math.round((DECIBELS_PER_NEPER * sumOf(spectrum)) / BANDS),
      ...(voiced.length >= LEAST_VOICED_FRAMES && { pitchHz: Math.round(voiced[voiced.length >> 1]) }),
    };
  });
}
