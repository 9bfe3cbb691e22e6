import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editDistance, pairTokens, UNPAIRED } from '../../../src/transcript/compare/edit-distance.ts';
import { compareWithReference, countErrors } from '../../../src/transcript/compare/error-rate.ts';
import { timeScript } from '../../../src/transcript/compare/time-script.ts';
import { tokenise } from '../../../src/transcript/compare/tokens.ts';
import { hasLowConfidence } from '../../../src/transcript/edits/confidence.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { speech, spoken } from './samples.ts';

function textbookDistance(a: string[], b: string[]) {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  a.forEach((token, i) => {
    const next = [i + 1];
    b.forEach((other, j) => next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(token !== other))));
    row = next;
  });
  return row[b.length];
}

test('the distance is the textbook’s, and the pairs are a path of that length', () => {
  const tokens = fc.array(fc.constantFrom(...'abcd'), { maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(tokens, tokens, (a, b) => {
      const distance = textbookDistance(a, b);
      expect(editDistance(a, b)).toBe(distance);
      const pairs = [...pairTokens(a, b).entries()].filter(([, j]) => j !== UNPAIRED);
      expect(pairs.every(([, j], index) => index === 0 || j > pairs[index - 1][1])).toBe(true);
      expect(a.length + b.length - 2 * pairs.length + pairs.filter(([i, j]) => a[i] !== b[j]).length).toBe(distance);
    }),
    { numRuns: 200 },
  );
});

test('tokens have no case or punctuation, and keep their vowel signs', () => {
  expect(tokenise('“Mr. O’Neil’s well-known ﬁle,” 3.5')).toEqual([
    'mister',
    "o'neil's",
    'well',
    'known',
    'file',
    '3',
    '5',
  ]);
  expect(tokenise('今日は、ＯＫ。', true)).toEqual([...'今日はok']);
  expect(tokenise('हिन्दी भाषा')).toEqual(['हिन्दी', 'भाषा']);
});

describe('comparing with a reference', () => {
  const marks = ({ passages }) => passages.flat().map(({ kind, text }) => `${kind}:${text.trim()}`);

  test('counts and marks each kind of error', () => {
    const { segments } = spoken(['The quick brown box jumps right over the dog.']);
    const comparison = compareWithReference(segments, 'the QUICK brown fox\njumps over the lazy dog');
    expect(comparison).toMatchObject({ referenceLength: 9, errorRate: 3 / 9, byCharacter: false });
    const [start, ...rest] = marks(comparison);
    expect([start, ...rest.slice(0, 3)]).toEqual(['same:The quick brown', 'missing:fox', 'extra:box', 'same:jumps']);
    expect(rest.slice(3)).toEqual(['extra:right', 'same:over the', 'missing:lazy', 'same:dog.']);
    expect(comparison).toMatchObject({ substitutions: 1, deletions: 1, insertions: 1 });
  });

  test('goes by character in Chinese', () => {
    const comparison = compareWithReference(spoken(['我们明天去图书官。']).segments, '我们明天去图书馆');
    expect(comparison).toMatchObject({ byCharacter: true, errorRate: 1 / 8 });
    expect(marks(comparison)).toEqual(['same:我们明天去图书', 'missing:馆', 'extra:官。']);
  });

  test('agrees with the plain count, and shows the whole transcript', () =>
    fc.assert(
      fc.property(speech(), speech(), (result, reference) => {
        const [found, expected] = [result, reference].map(({ segments }) => textOf(wordsOf(segments)));
        fc.pre(found !== '' && expected !== '');
        const { errorRate, passages } = compareWithReference(result.segments, expected);
        const { errors, referenceLength } = countErrors(expected, found);
        expect(errorRate).toBe(errors / referenceLength);
        const own = passages.flat().filter(({ kind }) => kind !== 'missing');
        expect(own.map(({ text }) => text).join('')).toBe(` ${found}`);
      }),
      { numRuns: 50 },
    ));

  test('refuses a reference that is empty or too long', () => {
    const { segments } = spoken(['Hello.']);
    expect(() => compareWithReference(segments, '…')).toThrow(/no words/);
    expect(() => compareWithReference(segments, 'a '.repeat(300_001))).toThrow(/more than 300,000 words/);
  });
});

describe('timing a known text', () => {
  const time = (transcript, text) => timeScript(transcript.segments, text, transcript.duration);
  const find = (segments, text) => wordsOf(segments).find((word) => word.text.trim() === text);

  test('keeps its wording and paragraphs, and takes times and speakers from the speech', () => {
    const recognised = spoken([
      ['Ann', 'mister smith paid $25 for the old boat'],
      ['Bo', 'that was to much money'],
    ]);
    const { segments } = time(
      recognised,
      'Mr. Smyth paid twenty five dollars\nfor the old boat.\n\nThat was too much money!',
    );
    expect(segments.map(({ words, paragraph }) => [textOf(words), paragraph])).toEqual([
      ['Mr. Smyth paid twenty five dollars for the old boat.', undefined],
      ['That was too much money!', 'split'],
    ]);
    expect(find(segments, 'too')).toMatchObject({ start: find(recognised.segments, 'to').start, speaker: 's1' });
    expect(find(segments, 'twenty').start).toBe(find(recognised.segments, '$25').start);
    expect(find(segments, 'dollars').end).toBe(find(recognised.segments, '$25').end);
    expect(textOf(wordsOf(segments).filter(hasLowConfidence))).toBe('Smyth twenty five dollars too');
  });

  test('is not drawn into an introduction or an aside that it lacks', () => {
    const chatter = 'so the thing is that it was a long day and we are glad you came';
    const recognised = spoken([
      chatter,
      'eh king rode north at dawn',
      chatter,
      'his army followed him slowly',
      chatter,
    ]);
    const { segments } = time(recognised, 'The king rode north at dawn. The army followed him slowly.');
    expect(segments.map(({ words }) => words.map((word) => word.start))).toEqual(
      [1, 3].map((index) => recognised.segments[index].words.map((word) => word.start)),
    );
  });

  test('times Japanese by character', () => {
    const recognised = spoken(['きょうは古い橋について話します', '端は去年閉まりました']);
    const { segments } = time(recognised, '今日は、古い橋について\n話します。橋は去年閉まりました。');
    expect(textOf(wordsOf(segments))).toBe('今日は、古い橋について話します。橋は去年閉まりました。');
    expect(find(segments, '去年').start).toBe(find(recognised.segments, '去年').start);
  });

  test('refuses another recording’s text', () => {
    expect(() => time(spoken(['We met at the harbour.']), 'Ninety bottles stood on a wall.')).toThrow(/Only 0%/);
  });

  test('keeps every word, in rising times within the recording, however it was misheard', () =>
    fc.assert(
      fc.property(speech(), fc.infiniteStream(fc.nat(11)), (recognised, dice) => {
        const words = wordsOf(recognised.segments);
        fc.pre(words.length > 20);
        const script = words.map(({ text }) => [' odd', '', `${text} — extra`][dice.next().value - 4] ?? text).join('');
        const timed = wordsOf(time(recognised, script).segments);
        expect(textOf(timed)).toBe(script.trim());
        const times = [0, ...timed.flatMap(({ start, end }) => [start, end]), recognised.duration + 1e-9];
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      }),
      { numRuns: 50 },
    ));
});
