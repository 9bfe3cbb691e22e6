import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createChannelSplitter, createMixer } from '../../../src/audio/mixdown.ts';

const LENGTH = 8000;
const voice = (pitch) => (i) => 0.3 * Math.sin(i * pitch);
const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);

function mix(channels, length = LENGTH) {
  const count = channels.length;
  return createMixer()(
    createChannelSplitter(count)(
      Float32Array.from({ length: length * count }, (_, i) => channels[i % count](Math.floor(i / count))),
    ),
  );
}

test('one sound keeps the level of its loudest channel, whatever the gains, signs and offsets', () => {
  const channel = fc.record({ gain: fc.integer({ min: -10, max: 10 }), offset: fc.integer({ min: -5, max: 5 }) });
  fc.assert(
    fc.property(fc.array(channel, { minLength: 1, maxLength: 6 }), (channels) => {
      const mono = mix(
        channels.map(
          ({ gain, offset }) =>
            (i) =>
              (gain * voice(0.3)(i) + offset) / 10,
        ),
      );
      const loudest = Math.max(...channels.map(({ gain }) => Math.abs(gain))) / 10;
      expect(rms(mono)).toBeCloseTo(loudest * 0.3 * Math.SQRT1_2, 2);
    }),
    { numRuns: 40 },
  );
});

test('both sides of an interview are kept', () => {
  const mono = mix([(i) => (i < LENGTH / 2 ? voice(0.3)(i) : 0), (i) => (i < LENGTH / 2 ? 0 : voice(0.2)(i))]);
  expect(rms(mono.subarray(0, LENGTH / 2))).toBeGreaterThan(0.14);
  expect(rms(mono.subarray(LENGTH / 2))).toBeGreaterThan(0.14);
});

test('values that are not numbers spoil nothing after them', () => {
  const mono = mix([(i) => [NaN, Infinity, 1e30][i] ?? voice(0.3)(i), voice(0.3)]);
  expect(rms(mono)).toBeCloseTo(0.3 * Math.SQRT1_2, 2);
});

test('digital silence after sound is silent again', () => {
  const mono = mix([(i) => (i < 1000 ? 0.2 + voice(0.3)(i) : 0)], 32_000);
  expect(rms(mono.subarray(16_000))).toBe(0);
});
