export type Vector = Float32Array;

/** In four sums, so that no addition waits for the one before. */
export function dot(a: Vector, b: Vector): number {
  let first = 0,
    second = 0,
    third = 0,
    fourth = 0,
    at = 0;
  for (; at + 3 < a.length; at += 4) {
    first += a[at] * b[at];
    second += a[at + 1] * b[at + 1];
    third += a[at + 2] * b[at + 2];
    fourth += a[at + 3] * b[at + 3];
  }
  for (; at < a.length; at++) first += a[at] * b[at];
  return first + second + third + fourth;
}

export function addScaled(target: Vector, source: Vector, factor: number): void {
  for (let at = 0; at < target.length; at++) target[at] += source[at] * factor;
}

/** Scales a vector in place to the given length, and returns it. A zero vector stays zero. */
export function resize(vector: Vector, length = 1): Vector {
  const factor = length / (Math.sqrt(dot(vector, vector)) || 1);
  for (let at = 0; at < vector.length; at++) vector[at] *= factor;
  return vector;
}

export function largestMagnitude(vector: Vector): number {
  let largest = 0;
  for (let at = 0; at < vector.length; at++) largest = Math.max(largest, Math.abs(vector[at]));
  return largest;
}

/** A vector's direction in one byte for each value. */
export function toBytes(vector: Vector): Int8Array {
  const factor = 127 / (largestMagnitude(vector) || 1);
  return new Int8Array(vector.map((value) => Math.round(value * factor)));
}

/** The place of the first of the largest values. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[best]) best = at;
  return best;
}

/** Over the places `first` up to `end`, in two sums as `dot` has four. */
export function squaredDistance(a: Vector, b: Vector, first: number, end: number): number {
  let even = 0,
    odd = 0,
    at = first;
  for (; at + 1 < end; at += 2) {
    const one = a[at] - b[at];
    const next = a[at + 1] - b[at + 1];
    even += one * one;
    odd += next * next;
  }
  return even + odd + (at < end ? (a[at] - b[at]) ** 2 : 0);
}
