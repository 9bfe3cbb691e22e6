import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededDraws } from '../../../scripts/speakers/augment.ts';
import { pitchTrack } from '../../../src/speakers/embedding/pitch.ts';

const voiced = (samples) => [...pitchTrack(samples)].filter(Boolean);

test('the pitch of a buzz is found, also when a telephone has taken its lowest harmonics', () => {
  fc.assert(
    fc.property(fc.integer({ min: 80, max: 300 }), fc.constantFrom(0, 300), (hertz, lowestHertz) => {
      const harmonics = Array.from({ length: 12 }, (_, at) => (at + 1) * hertz).filter((one) => one >= lowestHertz);
      const buzz = Float32Array.from({ length: 3200 }, (_, at) =>
        harmonics.reduce((sum, one) => sum + (hertz / one) * Math.sin((2 * Math.PI * one * at) / 16_000), 0),
      );
      expect(voiced(buzz).length).toBeGreaterThan(5);
      for (const found of voiced(buzz)) expect(Math.abs(found / hertz - 1)).toBeLessThan(0.03);
    }),
    { numRuns: 40 },
  );
});

test('noise, silence and a few samples have no pitch', () => {
  const draw = seededDraws(1);
  expect(voiced(Float32Array.from({ length: 16_000 }, () => draw(-1, 1)))).toEqual([]);
  expect(voiced(new Float32Array(16_000))).toEqual([]);
  expect(voiced(new Float32Array(5))).toEqual([]);
});
