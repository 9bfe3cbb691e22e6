import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold, matcherFor, patternFor } from '../../../src/transcript/matching.ts';

const found = (line, text, options = {}) =>
  matcherFor({ text, ...options })(line).map(({ from, to, isNear }) => (isNear ? '~' : '') + line.slice(from, to));

test.each([
  ['at the Bank. My name is', 'Bank My name', {}, ['~Bank. My name']],
  ['We were, we’re', 'were', {}, ['were', '~we’re']],
  ['Cafe\u0301 or cafe', 'cafe', { wholeWords: true }, ['~Cafe\u0301', 'cafe']],
  ['cafés', 'cafe', { wholeWords: true }, []],
  ['Café, cafe, Cafe', 'Cafe', { matchCase: true }, ['Cafe']],
  ['Mr. Li, ok?', 'Mr.', {}, ['Mr.']],
  ['Mr. Li, ok?', '?', {}, ['?']],
  ['ｶﾞｲﾄﾞです', 'ガイド', {}, ['~ｶﾞｲﾄﾞ']],
])('in “%s”, find takes “%s” %j', (line, text, options, expected) => {
  expect(found(line, text, options)).toEqual(expected);
});

test('find matches wherever the library’s search does, in order and without overlap', () => {
  const text = (maxLength) => fc.string({ minLength: 1, maxLength, unit: fc.constantFrom(...'aAÉeﬁi東が -’.$') });
  fc.assert(
    fc.property(text(30), text(3), (line, query) => {
      const pattern = patternFor(query);
      fc.pre(pattern !== undefined);
      const matches = matcherFor({ text: query })(line);
      expect(matches.length > 0).toBe(fold(line).search(pattern) >= 0);
      matches.forEach(({ from }, at) => expect(from).toBeGreaterThanOrEqual(matches[at - 1]?.to ?? 0));
    }),
    { numRuns: 500 },
  );
});
