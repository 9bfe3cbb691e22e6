import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transcriptOf as talkOf } from '../../../bench/search/library.ts';
import { CLOSENESS, findMatches, parseQuery } from '../../../src/storage/search/exact.ts';
import { passageText, searchTextOf } from '../../../src/storage/search/search-text.ts';
import { fold } from '../../../src/transcript/matching.ts';
import { textOf } from '../../../src/transcript/model.ts';
import { segmentOf, transcriptOf } from '../library/examples.ts';

const search = (segments, query) => findMatches(searchTextOf(transcriptOf(segments)), '', parseQuery(query));
const shown = ({ speaker, pieces }) =>
  `${speaker?.name ?? ''}: ${pieces.map(({ text, isMatch }) => (isMatch ? `[${text}]` : text)).join('')}`.replace(
    / +/g,
    ' ',
  );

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
  const hits = search([segmentOf(text)], query).hits(100);
  expect(hits).toHaveLength(1);
  expect(hits[0].pieces.find((piece) => piece.isMatch).text).toMatch(match);
  expect(hits[0].pieces.map((piece) => piece.text).join('')).toBe(text);
});

test('words are not run together, and a query is not a pattern', () => {
  expect(search([segmentOf('he ate')], 'heat')).toBeUndefined();
  expect(search([segmentOf('he ate')], 'he|x')).toBeUndefined();
  expect(parseQuery(' .*? ')).toBeUndefined();
});

test('a phrase is found across segments, at the time of its first word', () => {
  const { hits, count } = search([segmentOf('one two.', 10), segmentOf(' Three two three', 20)], 'two three');
  expect(count).toBe(2);
  expect(hits(1)).toMatchObject([{ atSeconds: 11, pieces: [{}, { text: 'two. Three' }, {}] }]);
});

const FILLER = 'Nothing of any interest is said in this sentence. ';
const INTERVIEW = searchTextOf(
  talkOf({
    title: '',
    turns: [
      { speaker: 'Tom', text: 'Was the rent high?' },
      { speaker: 'María Ruiz', text: `The rent went up in winter. ${FILLER.repeat(5)}` },
      { speaker: 'Tom', text: 'Thanks, Maria.' },
      { speaker: 'María Ruiz', text: 'Goodbye.' },
    ],
  }),
);

test.each([
  ['rent', CLOSENESS.phrase, ['Tom: Was the [rent] high?', /^María Ruiz: The \[rent\] went up/]],
  ['ruiz', CLOSENESS.near, [/^María Ruiz: The rent went up/, 'María Ruiz: Goodbye.']],
  ['maria', CLOSENESS.phrase, ['Tom: Thanks, [Maria.]', /^María Ruiz: The rent/, 'María Ruiz: Goodbye.']],
  ['tom rent', CLOSENESS.near, ['Tom: Was the [rent] high?']],
  ['winter went', CLOSENESS.near, [/^María Ruiz: The rent \[went\] up in \[winter.\] Nothing/]],
  ['goodbye high', CLOSENESS.apart, ['Tom: Was the rent [high?]', 'María Ruiz: [Goodbye.]']],
  ['housing goodbye', CLOSENESS.apart, ['María Ruiz: [Goodbye.]']],
  ['housing', CLOSENESS.phrase, []],
])('“%s” is found by speakers, the title and words that are apart', (query, closeness, hits) => {
  const matches = findMatches(INTERVIEW, 'Housing', parseQuery(query));
  expect(matches.closeness).toBe(closeness);
  expect(matches.hits(10).map(shown)).toEqual(hits.map((hit) => (hit.source ? expect.stringMatching(hit) : hit)));
});

test.each(['"winter went"', 'winter zebra', 'ent winter'])('“%s” is not found', (query) => {
  expect(findMatches(INTERVIEW, 'Housing', parseQuery(query))).toBeUndefined();
});

const word = fc.string({ minLength: 1, unit: fc.constantFrom(...'aÉß1東京が학-’$^|\\(.') });

test('any run of a transcript’s words is found, no later than where it stands', () => {
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), fc.nat(), fc.nat(3), (texts, from, more) => {
      const segment = segmentOf(texts.join(' '));
      const run = segment.words.slice(from % segment.words.length).slice(0, more + 1);
      fc.pre(fold(run[0].text).trim() !== '');
      expect(search([segment], textOf(run)).hits(1)[0].atSeconds).toBeLessThanOrEqual(run[0].start);
    }),
  );
});

test('any two words are found, in either order and however far apart, and passages hold every word once', () => {
  const words = fc.array(fc.stringMatching(/^[a-e]{1,4}\.?$/), { minLength: 1, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(words, fc.nat(), fc.nat(), (texts, first, second) => {
      const searched = searchTextOf(transcriptOf([segmentOf(texts.join(' '))]));
      const query = `${texts[first % texts.length]} ${texts[second % texts.length]}`;
      expect(findMatches(searched, '', parseQuery(query)).hits(5).length).toBeGreaterThan(0);
      expect(Array.from(searched.passageHashes, (_, at) => passageText(searched, at)).join(' ')).toBe(texts.join(' '));
    }),
  );
});
