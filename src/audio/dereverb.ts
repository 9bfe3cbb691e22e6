/**
 * Takes a hall's late echo out of speech, by weighted prediction error (Nakatani et al., 2010): in each frequency, what
 * can be predicted from the frames a little earlier is echo.
 */
import { quantile } from './levels.ts';
import { Stft, type Bin } from './stft.ts';
import { SAMPLE_RATE } from './types.ts';

interface Prediction {
  hopSamples: number;
  /** The nearest frames are left out: they hold the speech's own course, and the early echo, which helps. */
  delay: number;
  taps: number;
}

const FRAME_SAMPLES = 512;
/** Both reach back a third of a second. The coarse one takes a sixth of the time, and is enough to measure the echo. */
const FINE: Prediction = { hopSamples: 128, delay: 3, taps: 40 };
const COARSE: Prediction = { hopSamples: 256, delay: 2, taps: 20 };
const ITERATIONS = 2;
/** Up to 4 kHz. Echo dies away quickly above that. */
const TREATED_BINS = 128;
const MEASURED_BINS = [24, 36, 48, 60, 72, 84];
/** Of a bin's mean power, so that pauses do not outweigh all else. */
const POWER_FLOOR = 1e-3;
/** In a hall about 14% of the power can be predicted, and in a meeting room under 1%. */
const LEAST_ECHO_SHARE = 0.06;
/** The taps would fit anything in less. */
const LEAST_SAMPLES = 6 * SAMPLE_RATE;

/** Solves a Hermitian system by Gauss–Jordan elimination. Each row of the matrix ends with its right-hand side. */
function solve(real: Float64Array, imaginary: Float64Array, taps: number): Bin {
  const width = taps + 1;
  for (let pivot = 0; pivot < taps; pivot++) {
    const top = pivot * width;
    for (let row = 0; row < taps * width; row += width) {
      if (row === top) continue;
      const factorRe = real[row + pivot] / real[top + pivot];
      const factorIm = imaginary[row + pivot] / real[top + pivot];
      for (let at = pivot; at < width; at++) {
        real[row + at] -= factorRe * real[top + at] - factorIm * imaginary[top + at];
        imaginary[row + at] -= factorRe * imaginary[top + at] + factorIm * real[top + at];
      }
    }
  }
  const answer = (part: Float64Array): Float32Array =>
    Float32Array.from({ length: taps }, (_, tap) => part[tap * width + taps] / real[tap * width + tap] || 0);
  return { real: answer(real), imaginary: answer(imaginary) };
}

/** The taps that best predict each frame from earlier ones, where a frame counts by its weight. */
function fitTaps({ real: re, imaginary: im }: Bin, weights: Float32Array, { delay, taps }: Prediction): Bin {
  const width = taps + 1;
  const [real, imaginary] = [0, 1].map(() => new Float64Array(taps * width));
  const [weightedRe, weightedIm] = [0, 1].map(() => new Float32Array(re.length));
  const first = delay + taps;
  for (let row = 0; row < taps; row++) {
    for (let frame = first; frame < re.length; frame++) {
      weightedRe[frame] = weights[frame] * re[frame - delay - row];
      weightedIm[frame] = weights[frame] * im[frame - delay - row];
    }
    for (let column = row; column < width; column++) {
      const lag = column < taps ? delay + column : 0;
      let [sumRe, sumIm] = [0, 0];
      for (let frame = first; frame < re.length; frame++) {
        sumRe += weightedRe[frame] * re[frame - lag] + weightedIm[frame] * im[frame - lag];
        sumIm += weightedRe[frame] * im[frame - lag] - weightedIm[frame] * re[frame - lag];
      }
      if (column < taps) [real[column * width + row], imaginary[column * width + row]] = [sumRe, -sumIm];
      [real[row * width + column], imaginary[row * width + column]] = [sumRe, sumIm];
    }
    real[row * width + row] *= 1 + 1e-6;
  }
  return solve(real, imaginary, taps);
}

function subtractEcho({ real: re, imaginary: im }: Bin, filter: Bin, { delay, taps }: Prediction): Bin {
  const [real, imaginary] = [re.slice(), im.slice()];
  for (let tap = 0, lag = delay; tap < taps; tap++, lag++) {
    const [tapRe, tapIm] = [filter.real[tap], filter.imaginary[tap]];
    for (let frame = lag; frame < re.length; frame++) {
      real[frame] -= tapRe * re[frame - lag] - tapIm * im[frame - lag];
      imaginary[frame] -= tapRe * im[frame - lag] + tapIm * re[frame - lag];
    }
  }
  return { real, imaginary };
}

const powersOf = ({ real, imaginary }: Bin): Float32Array => real.map((value, at) => value ** 2 + imaginary[at] ** 2);
const meanOf = (values: Float32Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function withoutEcho(bin: Bin, prediction: Prediction): Bin {
  const floor = POWER_FLOOR * meanOf(powersOf(bin)) + 1e-20;
  let dry = bin;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const weights = powersOf(dry).map((power) => 1 / (power + floor));
    dry = subtractEcho(bin, fitTaps(bin, weights, prediction), prediction);
  }
  return dry;
}

export function isReverberant(samples: Float32Array): boolean {
  if (samples.length < LEAST_SAMPLES) return false;
  const bins = new Stft(FRAME_SAMPLES, COARSE.hopSamples).analyse(samples);
  const shares = Float32Array.from(MEASURED_BINS, (index) => {
    const [dry, wet] = [withoutEcho(bins[index], COARSE), bins[index]].map((bin) => meanOf(powersOf(bin)));
    return 1 - dry / wet || 0;
  });
  return quantile(shares, 0.4) >= LEAST_ECHO_SHARE;
}

export function dereverberated(samples: Float32Array): Float32Array {
  const stft = new Stft(FRAME_SAMPLES, FINE.hopSamples);
  const bins = stft.analyse(samples).map((bin, index) => (index < TREATED_BINS ? withoutEcho(bin, FINE) : bin));
  return stft.synthesise(bins, samples.length);
}
