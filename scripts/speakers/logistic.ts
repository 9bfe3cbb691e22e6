import { addScaled, dot, type Vector } from '../../src/speakers/vectors.ts';

const STEPS = 300;
const RATE = 0.02;
const MOMENTUM = 0.9;
/** Pulls the weights of standardised values towards zero. */
const DECAY = 0.02;
/** Some values hardly ever stir. Standardising those in full would blow up their rounding errors. */
const LEAST_DEVIATION_SHARE = 0.1;

/** Logistic regression by gradient descent. `dot(weight, row) + bias` is the log odds that a row is a positive one. */
export function fitLogistic(
  positives: readonly Vector[],
  negatives: readonly Vector[],
): { weight: Vector; bias: Vector } {
  const given = [...positives, ...negatives];
  const [centre, variance, weight, velocity] = [0, 1, 2, 3].map(() => new Float32Array(given[0].length));
  for (const row of given) addScaled(centre, row, 1 / given.length);
  for (const row of given) row.forEach((value, at) => (variance[at] += (value - centre[at]) ** 2 / given.length));
  const least = LEAST_DEVIATION_SHARE * Math.sqrt(variance.reduce((sum, value) => sum + value) / variance.length);
  const deviation = variance.map((value) => Math.sqrt(value) + least);
  const rows = given.map((row) => row.map((value, at) => (value - centre[at]) / deviation[at]));

  let bias = 0;
  for (let step = 0; step < STEPS; step++) {
    velocity.forEach((value, at) => (velocity[at] = MOMENTUM * value - DECAY * weight[at]));
    let meanError = 0;
    rows.forEach((row, index) => {
      const error = (Number(index < positives.length) - 1 / (1 + Math.exp(-dot(weight, row) - bias))) / rows.length;
      addScaled(velocity, row, error);
      meanError += error;
    });
    addScaled(weight, velocity, RATE);
    bias += meanError;
  }
  const raw = weight.map((value, at) => value / deviation[at]);
  return { weight: raw, bias: Float32Array.of(bias - dot(raw, centre)) };
}
