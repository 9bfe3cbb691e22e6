import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSpans } from '../../../src/speakers/embedding/spans.ts';

/** A tone that is on and off in turn, for these numbers of 10 ms frames. */
function bursts(lengths) {
  const frames = lengths.flatMap((length, index) => Array(length).fill(1 - (index % 2)));
  return Float32Array.from({ length: frames.length * 160 }, (_, at) => frames[Math.floor(at / 160)] * Math.sin(at));
}

const all = [{ startSeconds: 0, endSeconds: Infinity }];

test('spans are short, in order, and cover all the voiced audio', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 300 }), { maxLength: 6 }), (lengths) => {
      const { samples, spans } = findSpans(bursts(lengths), all);
      spans.forEach(({ first, end }, index) => {
        expect(end - first).toBeGreaterThanOrEqual(18);
        expect(end - first).toBeLessThanOrEqual(110);
        expect(first).toBe(spans[index - 1]?.end ?? 0);
      });
      expect((spans.at(-1)?.end ?? 0) * 160).toBe(samples.length);
    }),
    { numRuns: 30 },
  );
});

test('no span crosses a pause, and a brief one is where a cut falls', () => {
  const times = (lengths) =>
    findSpans(bursts(lengths), all).spans.map((span) =>
      [span.startSeconds, span.endSeconds].map((time) => +time.toFixed(2)),
    );
  expect(times([60, 100, 60])).toEqual([
    [0, 0.65],
    [1.55, 2.2],
  ]);
  expect(times([60, 20, 90, 20, 60])).toEqual([
    [0, 0.65],
    [0.75, 1.75],
    [1.85, 2.5],
  ]);
});

test('only the given speech is used, and never digital silence', () => {
  expect(findSpans(bursts([300]), [{ startSeconds: 1, endSeconds: 2 }]).spans).toMatchObject([
    { startSeconds: 1, endSeconds: 2 },
  ]);
  expect(findSpans(bursts([0, 300]), all).spans).toEqual([]);
});
