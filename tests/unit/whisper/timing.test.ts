import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settleTimes } from '../../../src/transcript/ranges.ts';
import { normalised, tokenStarts } from '../../../src/whisper/timing/alignment.ts';
import { missedSpeech } from '../../../src/whisper/recognition/missed-speech.ts';
import { fitToSpeech } from '../../../src/whisper/timing/fit.ts';
import { wordsOfTokens } from '../../../src/whisper/timing/words.ts';

const word = (text, start, end, [from, to] = [start, end]) => ({
  text,
  start,
  end,
  probability: 1,
  focus: during(from, to),
});
const timesOf = (words) => words.map(({ start, end }) => [start, end]);
const during = (startSeconds, endSeconds) => ({ startSeconds, endSeconds });
const timed = (pieces) =>
  pieces.map((bytes, index) => ({ bytes, probability: 1 / (index + 1), ...during(index, index + 1) }));
const utf8 = (text) => new TextEncoder().encode(text);

test('time warping finds the blocks in an attention map', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 12 }), (lengths) => {
      const owners = lengths.flatMap((length, token) => Array(length).fill(token));
      const values = Float32Array.from(
        lengths.flatMap((_, token) => owners.map((owner) => (owner === token ? 1 : 0.1))),
      );
      const starts = tokenStarts({ values, tokens: lengths.length, positions: owners.length });
      expect(starts).toEqual(lengths.map((_, token) => owners.indexOf(token)));
    }),
  );
});

test('punctuation joins its word, and lends it neither time nor doubt', () => {
  const words = wordsOfTokens(timed([' "', 'Good', ' morn', 'ing', '."', ' Oui', ' !'].map(utf8)));
  expect(words).toEqual([
    { text: ' "Good', start: 1, end: 2, probability: 1 / 2 },
    { text: ' morning."', start: 2, end: 4, probability: 1 / 4 },
    { text: ' Oui !', start: 5, end: 6, probability: 1 / 6 },
  ]);
});

test('however tokens cut the characters, words hold the text with nothing added or broken', () => {
  const texts = fc.constantFrom(
    '今日は、いい天気ですね。',
    '英国殖民者在北美洲建造的第一艘海船。',
    ' Ещё раз 𠮷野家 ça va',
  );
  fc.assert(
    fc.property(texts, fc.uniqueArray(fc.nat(60)), (text, cuts) => {
      const bytes = utf8(text);
      const edges = [0, ...cuts.filter((cut) => cut > 0 && cut < bytes.length).sort((a, b) => a - b), bytes.length];
      const words = wordsOfTokens(timed(edges.slice(1).map((edge, index) => bytes.subarray(edges[index], edge))));
      expect(words.map((found) => found.text).join('')).toBe(text);
      expect(words.length).toBeGreaterThan(3);
    }),
  );
});

test('half a character at the end is dropped', () => {
  expect(wordsOfTokens(timed([utf8('天気'), utf8('で').subarray(0, 2)])).map(({ text }) => text)).toEqual(['天気']);
});

test('text that covers only the first part of the audio is not pushed to its end', () => {
  // The row before the text looks everywhere, the row after it hardly anywhere, and each token at its own place.
  const rows = [() => 0.05, (at) => Number(at < 3), (at) => Number(at >= 3 && at < 6), () => 0.001];
  const values = Float32Array.from(rows.flatMap((row) => Array.from({ length: 40 }, (_, at) => row(at))));
  expect(tokenStarts(normalised({ values, tokens: 4, positions: 40 }))).toEqual([0, 0, 3, 6]);
});

test('a word gives back the pause beside it', () => {
  const words = fitToSpeech([word(' One.', 0, 1.4), word(' Two', 1.4, 2.5)], [during(0.5, 1), during(2, 3)]);
  expect(timesOf(words)).toEqual([
    [0.5, 1],
    [2, 2.5],
  ]);
});

test('a word that has taken in other sound stays where Whisper attended to it', () => {
  const [{ start, end }] = fitToSpeech([word(' Yes', 0, 9, [0.6, 0.9])], [during(0.5, 1), during(4, 9)]);
  expect([start, end]).toEqual([0.5, 1]);
});

test('a numeral spans all the groups that say it', () => {
  const groups = [during(1, 2.5), during(3.2, 4.6), during(5.5, 8)];
  expect(timesOf(fitToSpeech([word(' 415-555-0198.', 0.8, 8.4, [1, 7])], groups))).toEqual([[1, 8]]);
});

test('speech without words is found before, between and after them, and pauses are not', () => {
  const words = [word(' a', 3, 3.2), word(' b', 7, 7.2)];
  const rounded = (ranges) => ranges.map((range) => Object.values(range).map((seconds) => Number(seconds.toFixed(1))));
  expect(rounded(missedSpeech(words, [during(0, 10)]))).toEqual([
    [0, 2.9],
    [3.4, 6.9],
    [7.4, 10],
  ]);
  expect(missedSpeech(words, [during(2.8, 3.6), during(7, 7.5)])).toEqual([]);
  expect(missedSpeech(words, [during(3, 3.3), during(5, 5.35), during(7, 7.3)])).toEqual([during(5, 5.35)]);
});

test('a word that is stretched over skipped speech does not hide it', () => {
  expect(missedSpeech([word(' we', 0, 2, [0, 0.2]), word(' did', 2, 2.3)], [during(0, 2.4)])).toHaveLength(1);
});

test('settled words rise, have a length and lie within bounds', () => {
  const seconds = fc.double({ min: -2, max: 12, noNaN: true });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(seconds, seconds), { maxLength: 60 }),
      fc.double({ min: 1.1, max: 9, noNaN: true }),
      (times, end) => {
        let previous = 1;
        for (const settled of settleTimes(
          times.map(([a, b]) => word(' a', a, b)),
          during(1, end),
        )) {
          expect(settled.start).toBeGreaterThanOrEqual(previous);
          expect(settled.end).toBeGreaterThan(settled.start);
          previous = settled.end;
        }
        expect(previous).toBeLessThanOrEqual(end + 1e-9);
      },
    ),
  );
});
