import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { addScaled, dot, type Vector } from '../../src/speakers/vectors.ts';

/** Added to the spread within a person, in units of each value's variance. */
const SHRINKAGE = 0.01;
/** Some channels hardly ever stir. Standardising those in full would blow up their rounding errors. */
const LEAST_DEVIATION = 0.02;

function meanOf(rows: readonly Vector[]): Vector {
  const mean = new Float32Array(rows[0].length);
  for (const row of rows) addScaled(mean, row, 1 / rows.length);
  return mean;
}

/** The covariance of rows whose mean is zero. */
function covarianceOf(rows: readonly Vector[]): Matrix {
  const columns = Array.from(rows[0], (_, column) => Float32Array.from(rows, (row) => row[column]));
  const covariance = new Matrix(columns.length, columns.length);
  columns.forEach((column, first) => {
    for (let second = 0; second <= first; second++) {
      const value = dot(column, columns[second]) / rows.length;
      covariance.set(first, second, value).set(second, first, value);
    }
  });
  return covariance;
}

/**
 * Linear discriminant analysis: the directions in which people differ most, for how much each varies. All get the same
 * spread between people, or the first few, which follow pitch, would part a reader from the characters they voice.
 */
export function fitDiscriminant(people: readonly Vector[][], outputs: number): { weight: Vector; bias: Vector } {
  const centre = meanOf(people.flat());
  const deviation = meanOf(people.flat().map((row) => row.map((value, at) => (value - centre[at]) ** 2))).map(
    (variance) => Math.sqrt(variance) + LEAST_DEVIATION,
  );
  const standardised = (row: Vector, from: Vector): Vector =>
    row.map((value, at) => (value - from[at]) / deviation[at]);
  const means = people.map(meanOf);
  const between = covarianceOf(means.map((mean) => standardised(mean, centre)));
  const within = covarianceOf(people.flatMap((rows, person) => rows.map((row) => standardised(row, means[person]))));

  const shrunk = within.add(Matrix.eye(centre.length, centre.length, SHRINKAGE));
  const whitening = inverse(new CholeskyDecomposition(shrunk).lowerTriangularMatrix);
  const whitened = whitening.mmul(between).mmul(whitening.transpose());
  // Eigenvalues come in rising order.
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(whitened, { assumeSymmetric: true });
  const directions = eigenvectorMatrix.transpose().mmul(whitening).to2DArray().reverse().slice(0, outputs);
  const rows = directions.map((direction, rank) => {
    const spread = Math.sqrt(realEigenvalues[centre.length - 1 - rank]);
    return deviation.map((size, at) => direction[at] / size / spread);
  });
  return {
    weight: Float32Array.from(rows.flatMap((row) => [...row])),
    bias: Float32Array.from(rows, (row) => -dot(row, centre)),
  };
}
