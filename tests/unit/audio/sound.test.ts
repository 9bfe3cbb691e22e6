import fc from 'fast-check';
import { expect, test } from 'vitest';
import { burstsOf, voiceLevels } from '../../../src/audio/bursts.ts';
import { isReverberant } from '../../../src/audio/dereverb.ts';
import { meanPower } from '../../../src/audio/levels.ts';
import { subtract, unite } from '../../../src/audio/range-sets.ts';
import { withoutRumble } from '../../../src/audio/rumble.ts';
import { joinFloats } from '../../../src/audio/slice-buffer.ts';
import { Stft } from '../../../src/audio/stft.ts';
import { sentenceSamples } from '../whisper/support.ts';

const speech = sentenceSamples();
let seed = 1;
const noise = () => (seed = (seed * 48_271) % 2_147_483_647) / 2 ** 30 - 1;
const differenceOf = (a, b) => meanPower(a.map((value, at) => value - b[at]));

test('uniting and subtracting ranges agree with sets of instants', () => {
  const ranges = fc.array(
    fc
      .tuple(fc.nat(40), fc.integer({ min: 1, max: 9 }))
      .map(([at, length]) => ({ startSeconds: at, endSeconds: at + length })),
  );
  const instants = (list) =>
    [...Array(50).keys()].filter((at) => list.some((range) => range.startSeconds <= at && at < range.endSeconds));
  fc.assert(
    fc.property(ranges, ranges, (some, holes) => {
      const left = subtract(unite(some), holes);
      expect(instants(left)).toEqual(instants(some).filter((at) => !instants(holes).includes(at)));
      expect(unite(left)).toEqual(left);
    }),
  );
});

test('rumble is taken out, and speech without any is left as it is', () => {
  expect(withoutRumble(speech)).toBe(speech);
  const shaken = speech.map((value, at) => value + 2 * Math.sin(at * 0.012));
  expect(meanPower(withoutRumble(shaken).subarray(1600))).toBeLessThan(1.2 * meanPower(speech));
});

test.each([1, 0.001])('a sound over hiss is one burst, and hiss is none, at a gain of %d', (gain) => {
  const hiss = Float32Array.from({ length: 300 * 512 }, () => 0.01 * gain * noise());
  expect(burstsOf(voiceLevels(hiss))).toEqual([]);
  const sound = hiss.map((value, at) => (at >= 100 * 512 && at < 130 * 512 ? 8 * value : value));
  expect(burstsOf(voiceLevels(sound))).toEqual([[100, 130]]);
});

test.each([128, 256])('the short-time transform with a hop of %d gives back its input', (hop) => {
  const stft = new Stft(512, hop);
  const samples = speech.subarray(8000, 13_001);
  const again = stft.synthesise(stft.analyse(samples), samples.length);
  expect(differenceOf(again, samples)).toBeLessThan(0.01 * meanPower(samples));
});

test('a hall is told from a dry room', () => {
  const dry = joinFloats([speech, speech.toReversed()]);
  const wet = dry.slice();
  for (let delay = 400; delay < 12_000; delay += 97) {
    const gain = 0.6 * noise() * 10 ** ((-3 * delay) / 16_000 / 1.5);
    for (let at = delay; at < wet.length; at++) wet[at] += gain * dry[at - delay];
  }
  expect([isReverberant(dry), isReverberant(wet)]).toEqual([false, true]);
});
