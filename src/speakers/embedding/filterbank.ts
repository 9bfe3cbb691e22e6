/** Kaldi's log mel filterbank, with the settings of WeSpeaker's models. */
import { SAMPLE_RATE } from '../../audio/types.ts';
import { PowerSpectra } from '../../compute/fft.ts';
import { HOP_SAMPLES } from '../../whisper/features.ts';

export const BANDS = 80;
const FRAME_SAMPLES = 400;
const FFT_SIZE = 512;
const LOWEST_HERTZ = 20;
const PRE_EMPHASIS = 0.97;
const SMALLEST_ENERGY = 1.19e-7;
/** Kaldi reads samples as 16-bit integers. */
const FULL_SCALE = 32_768;

const HAMMING = Float64Array.from(
  { length: FRAME_SAMPLES },
  (_, at) => FULL_SCALE * (0.54 - 0.46 * Math.cos((2 * Math.PI * at) / (FRAME_SAMPLES - 1))),
);

const melOf = (hertz: number): number => 1127 * Math.log(1 + hertz / 700);
/** Where each bin lies among the triangles' corners. Band n rises from corner n and falls to corner n + 2. */
const CORNERS = Float64Array.from({ length: FFT_SIZE / 2 }, (_, bin) => {
  const mel = melOf((bin * SAMPLE_RATE) / FFT_SIZE) - melOf(LOWEST_HERTZ);
  return Math.max(0, (mel * (BANDS + 1)) / (melOf(SAMPLE_RATE / 2) - melOf(LOWEST_HERTZ)));
});

function cutFrame(samples: Float32Array, frame: number, target: Float64Array): void {
  const start = Math.min(frame * HOP_SAMPLES, samples.length - FRAME_SAMPLES);
  let sum = 0;
  for (let at = start; at < start + FRAME_SAMPLES; at++) sum += samples[at];
  const offset = ((1 - PRE_EMPHASIS) * sum) / FRAME_SAMPLES;
  for (let at = 0, previous = samples[start]; at < FRAME_SAMPLES; previous = samples[start + at++]) {
    target[at] = (samples[start + at] - PRE_EMPHASIS * previous - offset) * HAMMING[at];
  }
  target.fill(0, FRAME_SAMPLES);
}

function writeBands(power: Float64Array, atCorners: Float64Array, features: Float32Array, frame: number): void {
  atCorners.fill(0);
  for (let bin = 0; bin < CORNERS.length; bin++) {
    const corner = CORNERS[bin] | 0;
    const upper = (CORNERS[bin] - corner) * power[bin];
    atCorners[corner] += power[bin] - upper;
    atCorners[corner + 1] += upper;
  }
  for (let band = 0; band < BANDS; band++) {
    features[frame * BANDS + band] = Math.log(Math.max(atCorners[band + 1], SMALLEST_ENERGY));
  }
}

/** [frames, BANDS], one frame for each hop. The last two, which would run past the end, take the last 25 ms. */
export function filterbank(samples: Float32Array): Float32Array {
  const frames = Math.floor(samples.length / HOP_SAMPLES);
  const features = new Float32Array(frames * BANDS);
  const spectra = new PowerSpectra(FFT_SIZE);
  const atCorners = new Float64Array(BANDS + 2);
  for (let frame = 0; frame < frames; frame += 2) {
    cutFrame(samples, frame, spectra.frames[0]);
    cutFrame(samples, frame + 1, spectra.frames[1]);
    spectra.transform();
    writeBands(spectra.powers[0], atCorners, features, frame);
    if (frame + 1 < frames) writeBands(spectra.powers[1], atCorners, features, frame + 1);
  }
  return features;
}
