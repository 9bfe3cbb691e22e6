import fc from 'fast-check';
import { expect, test } from 'vitest';
import { confirmWords, hasLowConfidence } from '../../../src/transcript/edits/confidence.ts';
import { middleSeconds } from '../../../src/transcript/edits/nearest-word.ts';
import { replaceRange, widenIntoPauses, widenToSegments } from '../../../src/transcript/edits/replace-range.ts';
import { replaceAll, replacementOf } from '../../../src/transcript/edits/replace.ts';
import { tidy } from '../../../src/transcript/edits/spacing.ts';
import { matcherFor, searchPattern } from '../../../src/transcript/matching.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { expectWellFormed, linesOf, spoken, timesOf, transcripts } from './transcripts.ts';

const pattern = (text, options = {}) => searchPattern({ text, matchCase: false, wholeWords: false, ...options });

test('replacing gives the text that replacing in each paragraph would', () => {
  const sought = fc.constantFrom('the', 't', 'the cat', '.', '天', '<b>');
  fc.assert(
    fc.property(transcripts, sought, fc.constantFrom('', '$&', 'the the', 'a b ', '雨'), (transcript, text, typed) => {
      const result = replaceAll(transcript, pattern(text), typed);
      const expected = linesOf(transcript).map((line) => tidy(line.split(text).join(typed)));
      expect(linesOf(result)).toEqual(expected.filter(Boolean));
      expectWellFormed(result);
    }),
    { numRuns: 200 },
  );
});

test('replacing leaves the words between two matches alone', () => {
  const transcript = spoken('Jon met jon', 'Jonas left');
  const result = replaceAll(transcript, pattern('jon', { wholeWords: true }), 'John');
  expect(timesOf(result).slice(0, 3)).toEqual([
    [' John', 0, 1],
    [' met', 1, 2],
    [' John', 2, 3],
  ]);
  expect(result.segments[0].words[1]).toBe(transcript.segments[0].words[1]);
  expect(result.segments[1]).toBe(transcript.segments[1]);
});

test('a search is literal, and blind to the curl of an apostrophe', () => {
  fc.assert(fc.property(fc.string({ minLength: 1 }), (text) => !text.trim() || pattern(text).test(text)));
  expect('abc'.match(pattern('a.c'))).toBeNull();
  expect('It’s it'.match(pattern("it's"))).toEqual(['It’s']);
  expect('It it'.match(pattern('it', { matchCase: true }))).toEqual(['it']);
  expect('今日は天気'.match(pattern('天気', { wholeWords: true }))).toEqual(['天気']);
  expect(pattern('  ')).toBeUndefined();
});

test.each([
  ['The Bank. My name', 'my', 'our', false, 'The Bank. Our name'],
  ['He said: no. “My turn”', 'my', 'our', false, 'He said: no. “Our turn”'],
  ['We Bill it', 'bill', 'build', false, 'We build it'],
  ['See My Fair Lady', 'my', 'our', true, 'See Our Fair Lady'],
  ['It is MY turn', 'my', 'our', true, 'It is OUR turn'],
  ['I phone home', 'i phone', 'iPhone', true, 'iPhone home'],
  ['The Bank', 'bank', 'bank', true, 'The bank'],
  ['First of all', 'first', '1st', true, '1st of all'],
])('in “%s”, replacing “%s” with “%s” keeps the right capitals', (line, text, typed, keepsAll, expected) => {
  const [match] = matcherFor({ text })(line);
  const replacement = replacementOf(line, match, typed, keepsAll);
  expect(line.slice(0, match.from) + replacement.text + line.slice(match.to)).toBe(expected);
});

test('a remembered replacement keeps the capital that starts a sentence', () => {
  expect(linesOf(replaceAll(spoken('My bank. My name is my own'), pattern('my'), 'our'))).toEqual([
    'Our bank. Our name is our own',
  ]);
});

test('replacing a time range keeps every word outside it, and gives the new words speakers', () => {
  fc.assert(
    fc.property(transcripts, transcripts, fc.nat(20), fc.nat(10), (transcript, other, startSeconds, length) => {
      const range = { startSeconds, endSeconds: startSeconds + length };
      const recognised = other.segments.map(({ id, words }) => ({
        id,
        words: words.map((word) => ({ ...word, speaker: undefined })),
      }));
      const result = replaceRange(transcript, range, recognised);
      const [old, words] = [wordsOf(transcript.segments), wordsOf(result.segments)];
      const outside = old.filter(
        (word) => middleSeconds(word) < startSeconds || middleSeconds(word) > range.endSeconds,
      );
      const added = words.filter((word) => !old.includes(word));
      expect(words.filter((word) => old.includes(word))).toEqual(outside);
      expect(added.map(({ text }) => text)).toEqual(wordsOf(recognised).map(({ text }) => text));
      expect(added.every(({ speaker }) => speaker)).toBe(true);
      expectWellFormed(result);
    }),
  );
});

test('confirming a word clears its low confidence alone', () => {
  const transcript = spoken('one two', 'three');
  const result = confirmWords(transcript, [transcript.segments[0].words[1]]);
  expect(wordsOf(result.segments).map(hasLowConfidence)).toEqual([true, false, true]);
  expect(result.segments[1]).toBe(transcript.segments[1]);
});

test('a passage widens to its sentence, and into pauses but not into words', () => {
  const transcript = spoken('one _', 'two three', 'four');
  const sentence = widenToSegments(transcript, { startSeconds: 3, endSeconds: 4 });
  expect(sentence).toEqual({ startSeconds: 2, endSeconds: 4 });
  expect(widenIntoPauses(transcript, sentence)).toEqual({ startSeconds: 1.6, endSeconds: 4 });
});
