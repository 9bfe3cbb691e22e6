import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wavRecorder } from '../../../src/audio/microphone/recorder.ts';
import { Resampler } from '../../../src/audio/microphone/resampler.ts';
import { Slicer } from '../../../src/audio/microphone/slicer.ts';
import { PEAK_SAMPLES } from '../../../src/audio/types.ts';
import { joinFloats } from '../../../src/audio/slice-buffer.ts';

const RATES = [8000, 16_000, 22_050, 44_100, 48_000, 96_000];

const tone = (hertz, rate, seconds = 0.5) =>
  Float32Array.from({ length: Math.round(rate * seconds) }, (_, at) => Math.sin((2 * Math.PI * hertz * at) / rate));
const middleOf = (samples) => samples.subarray(4000, 7000);
const largest = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

function resample(rate, ...chunks) {
  const resampler = new Resampler(rate);
  return joinFloats([...chunks.map((chunk) => resampler.push(chunk)), resampler.flush()]);
}

describe('resampling', () => {
  test.each(RATES)('from %i Hz a tone keeps its pitch, level, time and length', (rate) => {
    const [heard, expected] = [resample(rate, tone(3000, rate)), tone(3000, 16_000)];
    expect(heard).toHaveLength(8000);
    expect(largest(middleOf(heard.map((sample, at) => sample - expected[at])))).toBeLessThan(0.01);
  });

  test.each([44_100, 48_000])('from %i Hz, 6.5 kHz passes and nothing above 8 kHz folds back', (rate) => {
    expect(largest(middleOf(resample(rate, tone(6500, rate))))).toBeGreaterThan(0.97);
    for (const hertz of [8200, 12_000, 19_000])
      expect(largest(middleOf(resample(rate, tone(hertz, rate))))).toBeLessThan(0.001);
  });

  test('an offset is removed', () => {
    expect(largest(middleOf(resample(48_000, new Float32Array(24_000).fill(0.5))))).toBeLessThan(0.001);
  });

  test('the result does not depend on where the chunks end', () => {
    fc.assert(
      fc.property(fc.constantFrom(...RATES), fc.array(fc.nat(900), { maxLength: 6 }), (rate, cuts) => {
        const sound = tone(440, rate, 0.02);
        const chunks = [0, ...cuts.toSorted((a, b) => a - b)].map((from, at, all) => sound.subarray(from, all[at + 1]));
        expect(resample(rate, ...chunks)).toEqual(resample(rate, sound));
      }),
      { numRuns: 15 },
    );
  });
});

test('slices follow each other in whole peaks, and lose nothing when the device changes', () => {
  const slicer = new Slicer({ push: (samples) => new Float32Array(Math.ceil(samples.length / 512)) });
  const rates = [44_100, 44_100, 48_000, 48_000, 8000];
  const slices = [
    ...rates.map((sampleRate) => slicer.push({ samples: tone(440, sampleRate, 0.1), sampleRate })),
    slicer.end(),
  ];
  const ends = slices.map(({ startSample, samples }) => startSample + samples.length);
  expect(slices.map((slice) => slice.startSample)).toEqual([0, ...ends.slice(0, -1)]);
  expect(slices.map((slice) => slice.startSample % PEAK_SAMPLES)).toEqual(slices.map(() => 0));
  expect(ends.at(-1)).toBe(8000);
});

test('after each part, the WAV header states the length so far', async () => {
  const recorder = wavRecorder();
  let bodyBytes = 0;
  for (const length of [1024, 0, 3000]) {
    await recorder.write(new Float32Array(length));
    const { header, body } = recorder.take();
    bodyBytes += body.size;
    expect(new DataView(await header.arrayBuffer()).getUint32(40, true)).toBe(bodyBytes);
  }
  expect(bodyBytes).toBe(2 * 4024);
});
