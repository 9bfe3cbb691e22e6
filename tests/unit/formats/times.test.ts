import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatClock, formatTimestamp, parseClock } from '../../../src/transcript/clock.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { exportedText, reopened, speech } from './samples.ts';

test('clocks show hours only when there are some, and rounding carries', () => {
  expect([7.9, 754, 3723, NaN].map(formatClock)).toEqual(['0:07', '12:34', '1:02:03', '0:00']);
  expect(formatTimestamp(3599.9996, ',')).toBe('01:00:00,000');
});

test('a written time reads back', () => {
  fc.assert(
    fc.property(fc.nat(400_000_000), (milliseconds) => {
      expect(parseClock(formatTimestamp(milliseconds / 1000))).toBeCloseTo(milliseconds / 1000, 6);
    }),
  );
  expect(['', '1:60', '-3', '1:2:3:4'].map(parseClock)).toEqual([undefined, undefined, undefined, undefined]);
});

const subtitles = reopened(Buffer.from('00:00:02,000 --> 00:00:04,000\nHello there'), 'a.srt');

test('cues are stretched, then shifted', async () => {
  const moved = retime(subtitles, { stretchPercent: 150, shiftSeconds: -0.5 });
  expect(await exportedText(moved, 'srt')).toContain('00:00:02,500 --> 00:00:05,500');
  expect(moved.duration).toBe(5.5);
});

test('a change that would lose times is refused', () => {
  expect(() => retime(subtitles, { stretchPercent: 100, shiftSeconds: -2.5 })).toThrow(/by 2 s at most/);
  expect(() => retime(subtitles, { stretchPercent: 0, shiftSeconds: 0 })).toThrow(/between 25% and 400%/);
});

test('shifting back restores every time', () =>
  fc.assert(
    fc.property(speech(), fc.nat(100_000), (transcript, milliseconds) => {
      const later = retime(transcript, { stretchPercent: 100, shiftSeconds: milliseconds / 1000 });
      const back = retime(later, { stretchPercent: 100, shiftSeconds: -milliseconds / 1000 });
      expect(back.segments).toEqual(transcript.segments);
    }),
    { numRuns: 30 },
  ));
