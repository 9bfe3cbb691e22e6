import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settleTimes } from '../../../src/transcript/ranges.ts';
import { tokenStarts } from '../../../src/whisper/timing/alignment.ts';
import { missedSpeech } from '../../../src/whisper/missed-speech.ts';
import { fitToSpeech } from '../../../src/whisper/timing/fit.ts';
import { wordsOfTokens } from '../../../src/whisper/timing/words.ts';

const word = (text, start, end) => ({ text, start, end, probability: 1 });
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

test('a word gives back the pause beside it', () => {
  const words = fitToSpeech([word(' One.', 0, 1.4), word(' Two', 1.4, 2.5)], [during(0.5, 1), during(2, 3)]);
  expect(words).toEqual([word(' One.', 0.5, 1), word(' Two', 2, 2.5)]);
});

test('speech without words is found before, between and after them, and pauses are not', () => {
  const words = [word(' a', 3, 4), word(' b', 7, 8), word(' c', 11, 14)];
  expect(missedSpeech(words, [during(0, 10.5), during(11, 17)], 18)).toEqual([
    { from: 0, to: 0, ...during(0, 3) },
    { from: 1, to: 1, ...during(4, 7) },
    { from: 2, to: 2, ...during(8, 11) },
    { from: 3, to: 3, ...during(14, 18) },
  ]);
  expect(missedSpeech(words, [during(3, 4), during(7, 8.5), during(11, 14)], 18)).toEqual([]);
});

test('a gap that begins inside a phrase takes in the words since the pause before it', () => {
  const words = [word(' One.', 0, 1), word(' Two', 2, 2.5), word(' and', 2.5, 3)];
  expect(missedSpeech(words, [during(0, 1), during(2, 7)], 8)).toEqual([{ from: 1, to: 3, ...during(1, 8) }]);
});

test('a gap never takes in all the words, since the same audio would give the same words', () => {
  expect(missedSpeech([word(' One', 0, 1)], [during(0, 1.3), during(2, 7)], 8)).toEqual([
    { from: 1, to: 1, ...during(1, 8) },
  ]);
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
