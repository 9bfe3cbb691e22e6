/** Whisper's log-mel spectrogram. A parity test holds it to the Transformers.js feature extractor. */
import { SAMPLE_RATE } from '../audio/types.ts';
import { PowerSpectra } from '../compute/fft.ts';

export const HOP_SAMPLES = 160;
const FRAME_SAMPLES = 400;
const BINS = FRAME_SAMPLES / 2 + 1;
const SILENT_LOG = -10;
/** In powers of ten below the loudest value. */
const DYNAMIC_RANGE = 8;

const HANN = Float64Array.from({ length: FRAME_SAMPLES }, (_, at) => Math.sin((Math.PI * at) / FRAME_SAMPLES) ** 2);

interface MelFilter {
  firstBin: number;
  weights: Float64Array;
}

// Slaney's scale: linear up to 1 kHz, which is mel 15, and logarithmic above.
const LOG_STEP = Math.log(6.4) / 27;
const hertzOf = (mel: number): number => (mel < 15 ? (mel * 200) / 3 : 1000 * Math.exp((mel - 15) * LOG_STEP));

function melFilters(count: number): MelFilter[] {
  const topMel = 15 + Math.log(SAMPLE_RATE / 2 / 1000) / LOG_STEP;
  const binHertz = SAMPLE_RATE / FRAME_SAMPLES;
  return Array.from({ length: count }, (_, index) => {
    const [low, centre, high] = [0, 1, 2].map((edge) => hertzOf(((index + edge) * topMel) / (count + 1)));
    const firstBin = Math.ceil(low / binHertz);
    const length = Math.min(BINS, Math.ceil(high / binHertz)) - firstBin;
    const weights = Float64Array.from({ length }, (_, offset) => {
      const hertz = (firstBin + offset) * binHertz;
      return (Math.min((hertz - low) / (centre - low), (high - hertz) / (high - centre)) * 2) / (high - low);
    });
    return { firstBin, weights };
  });
}

function cutFrame(samples: Float32Array, frame: number, paddedLength: number, target: Float64Array): void {
  const start = frame * HOP_SAMPLES - FRAME_SAMPLES / 2;
  if (start >= 0 && start + FRAME_SAMPLES <= samples.length) {
    for (let at = 0; at < FRAME_SAMPLES; at++) target[at] = samples[start + at] * HANN[at];
    return;
  }
  for (let at = 0; at < FRAME_SAMPLES; at++) {
    const mirrored = Math.min(Math.abs(start + at), 2 * (paddedLength - 1) - (start + at));
    target[at] = mirrored >= 0 && mirrored < samples.length ? samples[mirrored] * HANN[at] : 0;
  }
}

function writeMels(power: Float64Array, filters: MelFilter[], features: Float32Array, offset: number): void {
  for (let mel = 0; mel < filters.length; mel++) {
    const { firstBin, weights } = filters[mel];
    let energy = 0;
    for (let at = 0; at < weights.length; at++) energy += weights[at] * power[firstBin + at];
    features[offset + mel] = Math.max(Math.log(energy) * Math.LOG10E, SILENT_LOG);
  }
}

/** Features as [frames, melBins], for 16 kHz audio followed by as much silence as `frames` needs. */
export function logMel(samples: Float32Array, melBins: number, frames: number): Float32Array {
  const filters = melFilters(melBins);
  const spectra = new PowerSpectra(FRAME_SAMPLES);
  const features = new Float32Array(frames * melBins).fill(SILENT_LOG);
  const soundFrames = Math.min(frames, Math.ceil((samples.length + FRAME_SAMPLES / 2) / HOP_SAMPLES));
  for (let frame = 0; frame < soundFrames; frame += 2) {
    cutFrame(samples, frame, frames * HOP_SAMPLES, spectra.frames[0]);
    cutFrame(samples, frame + 1, frames * HOP_SAMPLES, spectra.frames[1]);
    spectra.transform();
    writeMels(spectra.powers[0], filters, features, frame * melBins);
    if (frame + 1 < frames) writeMels(spectra.powers[1], filters, features, (frame + 1) * melBins);
  }
  let loudest = SILENT_LOG;
  for (let at = 0; at < features.length; at++) if (features[at] > loudest) loudest = features[at];
  for (let at = 0; at < features.length; at++) features[at] = (Math.max(features[at], loudest - DYNAMIC_RANGE) + 4) / 4;
  return features;
}
