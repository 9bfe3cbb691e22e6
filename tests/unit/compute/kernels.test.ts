import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { AttentionCache } from '../../../src/compute/attention-cache.ts';
import { PowerSpectra } from '../../../src/compute/fft.ts';
import { Machine } from '../../../src/compute/machine.ts';
import { addColumn, multiply, packFloats, packLinears, packTable } from '../../../src/compute/matrix.ts';
import { seededRandom } from '../../../src/whisper/decoding/choice.ts';

let machine;
beforeAll(async () => {
  machine = new Machine({ module: await compileKernelsInNode(), maximumBytes: 2 ** 28 });
});

const sixteens = (most) => fc.integer({ min: 1, max: most }).map((count) => 16 * count);
const noise = (random, length) => Float32Array.from({ length }, () => 2 * random() - 1);
const indices = (length) => Array.from({ length }, (_, index) => index);
const sumOver = (length, term) => indices(length).reduce((sum, index) => sum + term(index), 0);
const largestGap = (a, b) => Math.max(...Array.from(a, (value, at) => Math.abs(value - b[at])));

function productOf(matrix, input, rows, outputs, finish) {
  const output = machine.allocate(rows * matrix.columns * 4);
  multiply(machine, matrix, { input: machine.keep(input), rows, output, finish });
  return indices(rows).flatMap((row) => [...machine.floats(output + row * matrix.columns * 4, outputs)]);
}

const shapes = [fc.nat(), fc.integer({ min: 1, max: 70 }), sixteens(4), sixteens(10)];

test('an 8-bit product matches floats, for signed and unsigned weights and one scale or many', () => {
  fc.assert(
    fc.property(...shapes, fc.boolean(), fc.boolean(), (seed, rows, depth, columns, signed, perChannel) => {
      const random = seededRandom(seed);
      const data = (signed ? Int8Array : Uint8Array).from({ length: depth * columns }, () => 256 * random());
      const scale = Float32Array.from({ length: perChannel ? columns : 1 }, () => 0.002 + 0.004 * random());
      const zeroPoint = Int32Array.from(scale, () => (signed ? 0 : 100 + 50 * random()));
      const [input, bias] = [noise(random, rows * depth), noise(random, columns)];
      const weightAt = (k, n) => (data[k * columns + n] - zeroPoint[n % scale.length]) * scale[n % scale.length];
      const expected = indices(rows).flatMap((row) =>
        indices(columns).map((n) => bias[n] + sumOver(depth, (k) => input[row * depth + k] * weightAt(k, n))),
      );
      const matrix = packLinears(machine, { weight: { data, rows: depth, columns, scale, zeroPoint }, bias });
      expect(largestGap(productOf(matrix, input, rows, columns), expected)).toBeLessThan(0.05);
    }),
    { numRuns: 20 },
  );
});

test('a table gives its rows back, and multiplies as its transpose, with any number of rows', () => {
  const random = seededRandom(1);
  const data = Uint8Array.from({ length: 2051 * 32 }, () => 256 * random());
  const table = { data, rows: 2051, columns: 32, scale: Float32Array.of(0.01), zeroPoint: Int32Array.of(120) };
  const matrix = packTable(machine, table);
  const rowOf = (row) => Float32Array.from(data.subarray(row * 32, row * 32 + 32), (value) => (value - 120) * 0.01);
  const found = new Float32Array(32);
  addColumn(machine, matrix, 2050, found);
  expect(largestGap(found, rowOf(2050))).toBeLessThan(1e-5);
  const input = noise(random, 32);
  const expected = indices(2051).map((row) => rowOf(row).reduce((sum, value, k) => sum + value * input[k], 0));
  expect(largestGap(productOf(matrix, input, 1, 2051), expected)).toBeLessThan(0.05);
});

test('a 16-bit product does not overflow when every value is at its limit', () => {
  const matrix = packFloats(machine, new Float32Array(16 * 3840).fill(-1), new Float32Array(16));
  expect(productOf(matrix, new Float32Array(3840).fill(-1), 1, 16)[0]).toBeCloseTo(3840, 1);
});

test('GELU has its known values', () => {
  const points = [-30, -3, -1, 0, 0.5, 1, 3, 30];
  const matrix = packFloats(machine, new Float32Array(8 * 16), Float32Array.from(points));
  const expected = [0, -0.0040497, -0.1586553, 0, 0.3457312, 0.8413447, 2.9959503, 30];
  expect(largestGap(productOf(matrix, new Float32Array(16), 1, 8, 'gelu'), expected)).toBeLessThan(1e-5);
});

test('attention matches floats, with and without the causal mask', () => {
  const length = fc.integer({ min: 1, max: 40 });
  fc.assert(
    fc.property(fc.nat(), length, length, sixteens(4), fc.boolean(), (seed, earlier, rows, headWidth, causal) => {
      const random = seededRandom(seed);
      const [width, positions] = [2 * headWidth, earlier + rows];
      const keysAndValues = noise(random, positions * 2 * width);
      const queries = noise(random, rows * width).map((value) => 6 * value);
      const cache = new AttentionCache(machine, 90, 2, width);
      cache.append({ address: machine.keep(keysAndValues), count: positions, step: 2 * width });
      const output = machine.allocate(rows * width * 4);
      cache.attend({ address: machine.keep(queries), count: rows, step: width }, output, { causal });

      const expected = indices(rows).flatMap((row) =>
        [0, headWidth].flatMap((head) => {
          const score = (at) =>
            sumOver(headWidth, (k) => queries[row * width + head + k] * keysAndValues[at * 2 * width + head + k]);
          const weights = indices(causal ? earlier + row + 1 : positions).map((at) =>
            Math.exp(score(at) / Math.sqrt(headWidth)),
          );
          const mix = (k) =>
            sumOver(weights.length, (at) => weights[at] * keysAndValues[(at * 2 + 1) * width + head + k]);
          return indices(headWidth).map((k) => mix(k) / sumOver(weights.length, (at) => weights[at]));
        }),
      );
      expect(largestGap(machine.floats(output, rows * width), expected)).toBeLessThan(0.003);
    }),
    { numRuns: 15 },
  );
});

test.each([400, 512])('the FFT of %i points matches the definition', (size) => {
  const frames = [1, 2].map((seed) => noise(seededRandom(seed), size));
  const spectra = new PowerSpectra(size);
  frames.forEach((frame, index) => spectra.frames[index].set(frame));
  spectra.transform();
  frames.forEach((frame, index) => {
    const part = (wave, bin) => sumOver(size, (at) => frame[at] * wave((2 * Math.PI * bin * at) / size));
    const expected = indices(size / 2 + 1).map((bin) => part(Math.cos, bin) ** 2 + part(Math.sin, bin) ** 2);
    expect(largestGap(spectra.powers[index], expected)).toBeLessThan(1e-8);
  });
});
