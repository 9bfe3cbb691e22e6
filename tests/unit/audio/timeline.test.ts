import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTimeline } from '../../../src/audio/timeline.ts';

const LENGTH = 320;

/** Where each packet's end lands. */
function endsOf(starts, lastSample = Infinity) {
  const place = createTimeline(0, lastSample);
  let end = 0;
  return starts.map((start) => {
    const { gapSamples, skipSamples } = place(start, LENGTH);
    return (end += gapSamples + LENGTH - skipSamples);
  });
}

test('coarse times neither add nor drop a sample', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -150, max: 150 })), (jitters) => {
      const starts = jitters.map((jitter, index) => index * LENGTH + jitter);
      expect(endsOf(starts)).toEqual(starts.map((_, index) => (index + 1) * LENGTH));
    }),
  );
});

test('sound stays near its time through gaps and drift', () => {
  const step = fc.oneof(fc.integer({ min: LENGTH / 2, max: LENGTH * 2 }), fc.integer({ min: LENGTH, max: 1e6 }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 200, size: 'max' }), (steps) => {
      let time = 0;
      const starts = steps.map((size) => (time += size));
      endsOf(starts).forEach((end, index) => expect(Math.abs(end - LENGTH - starts[index])).toBeLessThanOrEqual(960));
    }),
  );
});

test('a clock that is set back loses no sound', () => {
  const held = Array.from({ length: 50 }, (_, index) => LENGTH + index);
  expect(endsOf([0, ...held, 2 * LENGTH, 3 * LENGTH]).at(-1)).toBe(53 * LENGTH);
});

test('a jump past the end of the recording adds no silence', () => {
  expect(endsOf([0, 1e9, 1e9 + LENGTH], 16_000)).toEqual([LENGTH, 2 * LENGTH, 3 * LENGTH]);
});
