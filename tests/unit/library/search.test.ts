import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findHits, searchTextOf } from '../../../src/storage/library/search.ts';
import { fold, patternFor } from '../../../src/transcript/matching.ts';
import { textOf } from '../../../src/transcript/model.ts';
import { segmentOf, transcriptOf } from './examples.ts';

const search = (segments, query, limit = 100) =>
  findHits(searchTextOf(transcriptOf(segments)), patternFor(query), limit);

test.each([
  ['We met at the Café, didn’t we?', 'cafe', 'Café,'],
  ['We met at the Café, didn’t we?', "CAFÉ didn't", 'Café, didn’t'],
  ['Ask Jean-Luc first', 'jean luc', 'Jean-Luc'],
  ['It costs $5 + tax', '$5 +', '$5 +'],
  ['明日は東京大学に行きます。', '京大', /^東京大学$/],
  ['オーケー、ガイドです', 'ｶﾞｲﾄﾞ', 'ガイド'],
  ['오늘 학교에 갑니다', '학교', '학교에'],
  ['قال مَرْحَبًا للجميع', 'مرحبا', 'مَرْحَبًا'],
  ['Ο ΔΡΟΜΟΣ', 'δρόμος', 'ΔΡΟΜΟΣ'],
])('in “%s”, “%s” is found', (text, query, match) => {
  const { hits } = search([segmentOf(text)], query);
  expect(hits).toHaveLength(1);
  expect(hits[0].match).toMatch(match);
  expect(hits[0].before + hits[0].match + hits[0].after).toBe(text);
});

test('words are not run together, and a query is not a pattern', () => {
  expect(search([segmentOf('he ate')], 'heat').count).toBe(0);
  expect(search([segmentOf('he ate')], 'he|x').count).toBe(0);
  expect(patternFor(' .*? ')).toBeUndefined();
});

test('a phrase is found across segments, at the time of its first word', () => {
  const { hits, count } = search([segmentOf('one two.', 10), segmentOf(' Three two three', 20)], 'two three', 1);
  expect(count).toBe(2);
  expect(hits).toMatchObject([{ atSeconds: 11, match: 'two. Three' }]);
});

test('any run of a transcript’s words is found, no later than where it stands', () => {
  const word = fc.string({ minLength: 1, unit: fc.constantFrom(...'aÉß1東京が학-’$^|\\(.') });
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), fc.nat(), fc.nat(3), (texts, from, more) => {
      const segment = segmentOf(texts.join(' '));
      const run = segment.words.slice(from % segment.words.length).slice(0, more + 1);
      fc.pre(fold(run[0].text).trim() !== '');
      expect(search([segment], textOf(run)).hits[0].atSeconds).toBeLessThanOrEqual(run[0].start);
    }),
  );
});
