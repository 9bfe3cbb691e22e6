import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBlockMatrix } from '../../../../src/whisper/webgpu/block-matrix.ts';
import { randomFloats } from '../../../webgpu/random-weights.ts';

const part = fc.record({ outputs: fc.integer({ min: 1, max: 70 }), signed: fc.boolean(), perChannel: fc.boolean() });

test('stacking and blocking keeps every weight exactly', () => {
  const cases = fc.tuple(
    fc.array(part, { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 70 }),
    fc.constantFrom('rows', 'columns'),
  );
  fc.assert(
    fc.property(cases, ([parts, inputs, axis]) => {
      const expected = [];
      const matrices = parts.map(({ outputs, signed, perChannel }, seed) => {
        const channels = perChannel ? outputs : 1;
        const data = (signed ? Int8Array : Uint8Array).from(randomFloats(inputs * outputs, seed, 128));
        const scale = randomFloats(channels, seed + 10);
        const zeroPoint = (signed ? Int8Array : Uint8Array).from(randomFloats(channels, seed + 20, 128));
        for (let output = 0; output < outputs; output++) {
          for (let input = 0; input < inputs; input++) {
            const stored = data[axis === 'rows' ? output * inputs + input : input * outputs + output];
            expected.push((stored - zeroPoint[output % channels]) * scale[output % channels]);
          }
        }
        const [rows, columns] = axis === 'rows' ? [outputs, inputs] : [inputs, outputs];
        return { data, rows, columns, scale, zeroPoint: Int32Array.from(zeroPoint) };
      });

      const { data, scales, zeroPoints, outputs } = toBlockMatrix(matrices, axis, 32);
      const actual = expected.map((_, index) => {
        const at = Math.floor(index / inputs) * (data.length / outputs) + (index % inputs);
        return (data[at] - zeroPoints[at >> 5]) * scales[at >> 5];
      });
      expect(actual.findIndex((value, index) => value !== expected[index])).toBe(-1);
    }),
    { numRuns: 50 },
  );
});
