/** Fundamental frequency by YIN (de Cheveigné and Kawahara), which also finds one that a telephone has filtered out. */
import { SAMPLE_RATE } from '../../audio/types.ts';
import { HOP_SAMPLES } from '../../whisper/features.ts';

const DECIMATION = 4;
const RATE = SAMPLE_RATE / DECIMATION;
const HOP = HOP_SAMPLES / DECIMATION;
const WINDOW = 3 * HOP;
const SHORTEST_PERIOD = Math.floor(RATE / 450);
const LONGEST_PERIOD = Math.ceil(RATE / 65);
/** A frame is voiced when it differs from itself a period later by less than this share of the usual difference. */
const VOICED_DIFFERENCE = 0.3;
/** Twice the period fits as well as the period, so the shortest that is this near to the best one wins. */
const OCTAVE_SLACK = 0.1;

/** A Hann window, as a low-pass filter that leaves the first few harmonics. */
const LOW_PASS = Float32Array.from({ length: 15 }, (_, at) => Math.sin((Math.PI * (at + 1)) / 16) ** 2);

function decimate(samples: Float32Array): Float32Array {
  const slow = new Float32Array(Math.max(0, Math.floor((samples.length - LOW_PASS.length) / DECIMATION)));
  for (let at = 0; at < slow.length; at++) {
    let sum = 0;
    for (let tap = 0; tap < LOW_PASS.length; tap++) sum += LOW_PASS[tap] * samples[at * DECIMATION + tap];
    slow[at] = sum;
  }
  return slow;
}

function writeDifferences(slow: Float32Array, start: number, differences: Float32Array): void {
  for (let lag = 1, total = 0; lag < differences.length; lag++) {
    let sum = 0;
    for (let at = start; at < start + WINDOW; at++) {
      const difference = slow[at] - slow[at + lag];
      sum += difference * difference;
    }
    total += sum;
    differences[lag] = total > 0 ? (sum * lag) / total : 1;
  }
}

function periodIn(differences: Float32Array): number | undefined {
  const dips: { lag: number; depth: number }[] = [];
  for (let lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
    const [before, at, after] = [differences[lag - 1], differences[lag], differences[lag + 1]];
    if (before <= at || after < at) continue;
    // A period is seldom a whole number of samples, so each dip is taken from a parabola.
    const shift = (before - after) / (2 * (before - 2 * at + after));
    dips.push({ lag: lag + shift, depth: at - ((before - after) * shift) / 4 });
  }
  const deepest = Math.min(...dips.map(({ depth }) => depth));
  return deepest < VOICED_DIFFERENCE ? dips.find(({ depth }) => depth <= deepest + OCTAVE_SLACK)!.lag : undefined;
}

/** In hertz for every second frame of 10 ms. The other frames, and unvoiced ones, have 0. */
export function pitchTrack(samples: Float32Array): Float32Array {
  const slow = decimate(samples);
  const track = new Float32Array(Math.floor(samples.length / HOP_SAMPLES));
  const differences = new Float32Array(LONGEST_PERIOD + 2);
  for (let frame = 0; frame * HOP + WINDOW + differences.length <= slow.length; frame += 2) {
    writeDifferences(slow, frame * HOP, differences);
    track[frame] = RATE / (periodIn(differences) ?? Infinity);
  }
  return track;
}
