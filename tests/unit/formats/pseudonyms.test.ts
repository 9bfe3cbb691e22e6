import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../../src/transcript/formats/formats.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { finderFor, replaceNames } from '../../../src/transcript/pseudonyms/match.ts';
import { namesSpoken, pseudonymise } from '../../../src/transcript/pseudonyms/pseudonymise.ts';
import { proposedReplacement, Suggester } from '../../../src/transcript/pseudonyms/suggest.ts';
import { quotesOf, wordingOf } from '../../../src/transcript/quotes.ts';
import { translatedAs, translationState } from '../../../src/transcript/translations.ts';
import { allText } from '../../support/all-text.ts';
import { exported, highlighted, speech, spoken } from './samples.ts';

const listOf = (entries) => Object.entries(entries).map(([from, to]) => ({ from, to }));

test.each([
  [{ 'José Núñez': 'P1' }, 'JOSE NUNEZ, Jose\u0301 Núñez’s and jose_nunez2.', 'P1, P1’s and P12.'],
  [{ Maria: 'P1' }, 'interviewMaria-2 with Marian and Amaria', 'interviewP1-2 with Marian and Amaria'],
  [{ Alan: 'P1', Don: 'P2', Donald: 'P3' }, "a LAN, don't, Don's McDonald", "a LAN, don't, P2's McDonald"],
  [{ "O'Brien": 'P1' }, 'O’Brien, O Brien, OBrien', 'P1, P1, P1'],
  [{ '555 0142': 'N' }, '555-0142, 5550142, 5 5 5 0 1 4 2, 555 01423', 'N, N, N, 555 01423'],
  [{ Ann: 'A', 'Ann Lee': 'B', 'Lee Ho': 'C' }, 'Ann, Ann Lee, Ann Lee Ho', 'A, B, B C'],
  [{ Ann: 'Bo', Bo: 'Ann' }, 'Ann and Bo', 'Bo and Ann'],
  [{ 田中: 'A', 김민수: 'B', Иван: 'C' }, '私は田中です。김민수는 ИВАН', '私はAです。B는 C'],
  [{ Ann: ' ', '.*': 'x', Bo: '$&' }, 'Ann, Bo.', '[removed], $&.'],
])('%j in %j', (entries, text, expected) => {
  expect(replaceNames(text, finderFor(listOf(entries)))).toBe(expected);
});

test('a name that is also a word can be kept to its capital', () => {
  expect(replaceNames('Will will, WILL.', finderFor([{ from: 'Will', to: 'P1', matchCase: true }]))).toBe(
    'P1 will, P1.',
  );
});

describe('in a transcript', () => {
  const find = finderFor(listOf({ 'Zora Quill': 'Participant One', Xanten: 'Town', '555 0142': '[number]' }));
  const lecture = readFileSync('tests/fixtures/transcripts/three-subjects.txt', 'utf8').trim().split(/\n+/);
  const said = spoken([
    ['Zora Quill', 'I am Zora'],
    ['Zora Quill', 'Quill.'],
    ['Bo', 'Is Zora, um, Quill on 555-0142?'],
    ...lecture.map((line) => ['Bo', line.replace(/ /, ' Xanten ')]),
  ]);
  const german = ['Ich bin Zora', 'Quill aus Xanten.', 'Zora Quill?'];
  const segments = said.segments.map((one, index) => translatedAs(one, 'de', german[index] ?? 'Xanten'));
  const talk = highlighted({ ...said, segments }, 3, 4, { tags: ['xanten'], note: 'Ask Zora\nQuill' });
  const hidden = pseudonymise(talk, find);

  test('a name takes its time and its highlight along, even over the end of a segment', () => {
    expect(hidden.segments.slice(0, 2).map(({ words }) => textOf(words))).toEqual([
      'I am Participant One.',
      'Is Participant One on [number]?',
    ]);
    expect(quotesOf(hidden).map((quote) => [wordingOf(quote), quote.range])).toEqual([
      ['Participant One.', { startSeconds: 1.8, endSeconds: 2.8 }],
    ]);
    expect(hidden.segments[0].translations.de.text).toBe('Ich bin Participant One aus Town.');
    expect(translationState(hidden.segments[1], 'de')).toBe('current');
    expect(namesSpoken(talk, find)[0]).toEqual({ startSeconds: 1.6, endSeconds: 3 });
  });

  test.each(FORMATS)('no byte of $extension has an original', async ({ extension }) => {
    const originals = /zora|quill|xanten|0142/i;
    const translated = [true, false].map((withOriginal) => ({ translation: { language: 'de', withOriginal } }));
    for (const options of [{}, { fillers: false, lineNumbers: true }, ...translated]) {
      expect(allText(await exported(talk, extension, options))).toMatch(originals);
      expect(allText(await exported(hidden, extension, options))).not.toMatch(originals);
    }
  });

  test('wherever a name falls, the words say what the text would, and their times still rise', () => {
    const find = finderFor(listOf({ 'Zora Quill': 'P One', Quill: 'Q' }));
    fc.assert(
      fc.property(speech(fc.constantFrom('Zora', 'Quill', 'Quill’s', '“zora', 'so.')), (transcript) => {
        const { segments } = pseudonymise(transcript, find);
        const words = wordsOf(segments);
        expect(textOf(words)).toBe(replaceNames(textOf(wordsOf(transcript.segments)), find));
        expect(segments.every((one) => one.words.length > 0)).toBe(true);
        expect(words.every(({ start, end }, at) => end >= start && start >= (words[at - 1]?.end ?? 0))).toBe(true);
      }),
    );
  });
});

describe('suggestions', () => {
  function suggested(lines, pseudonyms = []) {
    const suggester = new Suggester();
    suggester.read('talk', spoken(lines));
    return suggester.beyond(pseudonyms);
  }
  const listed = (...given) => suggested(...given).map(({ kind, text }) => `${kind} ${text}`);

  test.each([
    ['Then I met Dr. Maria van Dijk and O’Brien on Monday.', ['name Maria van Dijk', 'name O’Brien']],
    ['Priya said so. Work is work. Honestly, I’m tired.', ['name Priya']],
    ['Call +44 20 7946 0958 or (555) 010-0142.', ['phone +44 20 7946 0958', 'phone (555) 010-0142']],
    ['It is oh seven seven double oh nine one.', ['phone oh seven seven double oh nine one']],
    ['It cost 1,250,000 or 1 250 000 in 1998-2004, on 2020-01-15.', []],
    ['We lived at 14 Alder Tree Road, SW1A 1AA.', ['address 14 Alder Tree Road', 'address SW1A 1AA']],
    ['in der Lindenstraße 5, au 12 rue de la Paix', ['address Lindenstraße 5', 'address 12 rue de la Paix']],
    [
      'It is ann.lee@example.org, or ann at example dot org.',
      ['email ann.lee@example.org', 'email ann at example dot org'],
    ],
    ['hi my name is ines okafor i need mr lee to call', ['name ines okafor', 'name lee']],
    ['私は田中さんに会いました。', ['name 田中']],
  ])('in %j', (text, expected) => expect(listed([text])).toEqual(expected));

  test('cover speakers, and what the list leaves of a name', () => {
    const lines = [
      ['Ann Lee', 'I know Maria Lopez. Maria is kind.'],
      ['Speaker 2', 'Yes.'],
    ];
    expect(listed(lines, listOf({ Ann: 'A' }))).toEqual(['name Lee', 'name Maria Lopez', 'name Maria']);
    const list = listOf({ 'Maria Lopez': '[Name 1]' });
    expect(suggested(lines, list).map((one) => [one.text, proposedReplacement(one, list)])).toEqual([
      ['Ann Lee', '[Name 2]'],
      ['Maria', '[Name 1]'],
    ]);
  });
});
