/** Puts a voice in other rooms and on other microphones, so that a fit learns to ignore both. */
import { SAMPLE_RATE } from '../../src/audio/types.ts';
import { addScaled, dot, resize } from '../../src/speakers/vectors.ts';

/** Draws a number from `low` up to `high`. */
export type Draw = (low: number, high: number) => number;

/** Park and Miller's generator. */
export function seededDraws(seed: number): Draw {
  let state = seed;
  return (low, high) => low + ((high - low) * (state = (state * 48_271) % 2_147_483_647)) / 2_147_483_647;
}

type Coefficients = [number, number, number];

/** A biquad, in place. */
function filter(samples: Float32Array, [b0, b1, b2]: Coefficients, [a0, a1, a2]: Coefficients): void {
  let [in1, in2, out1, out2] = [0, 0, 0, 0];
  for (let at = 0; at < samples.length; at++) {
    const sum = b0 * samples[at] + b1 * in1 + b2 * in2 - a1 * out1 - a2 * out2;
    in2 = in1;
    in1 = samples[at];
    out2 = out1;
    out1 = samples[at] = sum / a0;
  }
}

/** A peaking filter, by Bristow-Johnson's formulae. */
function boost(samples: Float32Array, hertz: number, decibels: number): void {
  const gain = 10 ** (decibels / 40);
  const angle = (2 * Math.PI * hertz) / SAMPLE_RATE;
  const [width, middle] = [Math.sin(angle) / 2, -2 * Math.cos(angle)];
  filter(samples, [1 + width * gain, middle, 1 - width * gain], [1 + width / gain, middle, 1 - width / gain]);
}

function colour(samples: Float32Array, decibels: number, draw: Draw): void {
  for (const hertz of [120, 350, 900, 2200, 5000]) boost(samples, hertz * draw(0.7, 1.4), draw(-decibels, decibels));
}

function addEchoes(samples: Float32Array, draw: Draw): void {
  const dry = samples.slice();
  const [strength, decaySamples] = [draw(0.05, 0.3), draw(0.02, 0.08) * SAMPLE_RATE];
  for (let echo = 0; echo < 24; echo++) {
    const delay = Math.round(draw(0.02, 2.5) * decaySamples);
    addScaled(samples.subarray(delay), dry, draw(-strength, strength) * Math.exp(-delay / decaySamples));
  }
}

function addNoise(samples: Float32Array, draw: Draw): void {
  const darkness = 1 - 10 ** draw(-1.5, 0);
  let level = 0;
  const noise = samples.map(() => (level = darkness * level + draw(-1, 1)));
  colour(noise, 6, draw);
  addScaled(samples, resize(noise), Math.sqrt(dot(samples, samples)) * 10 ** (-draw(15, 45) / 20));
}

export function inAnotherRoom(original: Float32Array, draw: Draw): Float32Array {
  const samples = original.slice();
  if (draw(0, 1) < 0.4) addEchoes(samples, draw);
  addNoise(samples, draw);
  colour(samples, 5, draw);
  return samples;
}

/** A second-order Butterworth filter, by the same formulae. */
function cut(samples: Float32Array, side: 'above' | 'below', hertz: number): void {
  const angle = (2 * Math.PI * hertz) / SAMPLE_RATE;
  const [width, cosine] = [Math.sin(angle) / Math.SQRT2, Math.cos(angle)];
  const middle = side === 'above' ? 1 - cosine : -1 - cosine;
  const outer = Math.abs(middle) / 2;
  filter(samples, [outer, middle, outer], [1 + width, -2 * cosine, 1 - width]);
}

/** Leaves a telephone's band, of about 300 to 3,400 Hz. */
export function onTheTelephone(original: Float32Array, draw: Draw): Float32Array {
  const samples = original.slice();
  addNoise(samples, draw);
  const lowest = draw(100, 300);
  for (let stage = 0; stage < 2; stage++) cut(samples, 'below', lowest);
  for (let stage = 0; stage < 10; stage++) cut(samples, 'above', 3900);
  return samples;
}
