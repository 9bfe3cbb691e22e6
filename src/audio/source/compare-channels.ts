/** Compares two channels second by second: who is louder, and whether both hold the same sound. */
import { PowerSpectra } from '../../compute/fft.ts';
import { decibels, framePowers, sumOf } from '../levels.ts';
import { VOICE_FRAME_SAMPLES, type Sound } from '../types.ts';

/** In bins of 31 Hz: the telephone's band, in steps that widen as the ear's do. */
const BAND_EDGES = [8, 12, 16, 21, 27, 34, 42, 52, 64, 78, 94, 112];
const BANDS = BAND_EDGES.length - 1;
const BLOCK_FRAMES = 32;
const LEAST_SPEECH_FRAMES = 12;
/** A telephone line's echo comes within this. */
const MOST_DELAY_FRAMES = 12;

export interface Profile {
  /** [frames, bands]: loudness, which follows the syllables whatever the microphone's place. */
  bands: Float32Array;
  powers: Float32Array;
  speech: Float32Array;
}

/** A second in which one channel or both hold speech. */
export interface Block {
  /** How much louder the first is. */
  differenceDb: number;
  /** The correlation of the two, where the second lags by each of `DELAYS`. */
  likeness: number[];
}

export const DELAYS = Array.from({ length: 2 * MOST_DELAY_FRAMES + 1 }, (_, index) => index - MOST_DELAY_FRAMES);

export function profileOf({ samples, speech }: Sound): Profile {
  const size = VOICE_FRAME_SAMPLES;
  const spectra = new PowerSpectra(size);
  const taper = Float64Array.from({ length: size }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / size));
  const bands = new Float32Array((speech.length + 1) * BANDS);
  for (let frame = 0; frame < speech.length; frame += 2) {
    spectra.frames.forEach((values, side) => {
      const part = samples.subarray((frame + side) * size, (frame + side + 1) * size);
      values.fill(0);
      for (let at = 0; at < part.length; at++) values[at] = part[at] * taper[at];
    });
    spectra.transform();
    spectra.powers.forEach((power, side) => {
      for (let band = 0; band < BANDS; band++) {
        let sum = 0;
        for (let bin = BAND_EDGES[band]; bin < BAND_EDGES[band + 1]; bin++) sum += power[bin];
        bands[(frame + side) * BANDS + band] = Math.cbrt(sum);
      }
    });
  }
  return { bands, powers: framePowers(samples), speech };
}

/** Of the changes from two frames before, so that two people who only start and stop together are not alike. */
function correlation(a: Float32Array, b: Float32Array, frame: number, delay: number): number {
  let [ab, aa, bb] = [0, 0, 0];
  const [step, shift] = [2 * BANDS, delay * BANDS];
  const end = Math.min((frame + BLOCK_FRAMES) * BANDS, a.length, b.length - shift);
  for (let at = Math.max(frame * BANDS, step, step - shift); at < end; at++) {
    const x = a[at] - a[at - step];
    const y = b[at + shift] - b[at + shift - step];
    ab += x * y;
    aa += x * x;
    bb += y * y;
  }
  return ab / Math.sqrt(aa * bb) || 0;
}

export function compareChannels(a: Profile, b: Profile): Block[] {
  const blocks: Block[] = [];
  for (let frame = 0; frame < a.speech.length; frame += BLOCK_FRAMES / 2) {
    const part = (values: Float32Array): Float32Array => values.subarray(frame, frame + BLOCK_FRAMES);
    const speaks = ({ speech }: Profile): boolean =>
      part(speech).filter((probability) => probability >= 0.5).length >= LEAST_SPEECH_FRAMES;
    if (!speaks(a) && !speaks(b)) continue;
    blocks.push({
      differenceDb: decibels(sumOf(part(a.powers))) - decibels(sumOf(part(b.powers))),
      likeness: DELAYS.map((delay) => correlation(a.bands, b.bands, frame, delay)),
    });
  }
  return blocks;
}
