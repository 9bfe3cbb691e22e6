import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cuesAt, cuesOf } from '../../../src/transcript/cues/cues.ts';
import { withTranslation } from '../../../src/transcript/cues/translation.ts';
import { withoutTrack } from '../../../src/transcript/translations.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { speech, spoken } from './samples.ts';

const ENGLISH = { language: 'en' };
const linesOf = (text: string, rules = {}, wordSeconds = 0.3) =>
  cuesOf(spoken([text], { wordSeconds }).segments, { ...ENGLISH, ...rules }).map((cue) => cue.lines);

describe('breaks', () => {
  test('fall after punctuation and before conjunctions, not where a line is full', () => {
    expect(linesOf('When the ferry came in, we carried our bags to the hotel.')).toEqual([
      ['When the ferry came in,', 'we carried our bags to the hotel.'],
    ]);
    expect(linesOf('We waited at the old harbour because nobody had a ticket.')).toEqual([
      ['We waited at the old harbour', 'because nobody had a ticket.'],
    ]);
  });

  test('leave no last word alone in a cue', () => {
    const text = 'The committee met on Tuesday in the town hall, and it agreed to repair the bridge soon.';
    expect(linesOf(text).map((lines) => lines.join(' '))).toEqual([
      'The committee met on Tuesday in the town hall,',
      'and it agreed to repair the bridge soon.',
    ]);
  });

  test('keep brief sentences together rather than flash them', () => {
    const { segments } = spoken(['Yes.', 'No.', 'Perhaps.'], { wordSeconds: 0.3, pauseSeconds: 0 });
    expect(cuesOf(segments, ENGLISH).map((cue) => cue.lines)).toEqual([['Yes. No. Perhaps.']]);
  });

  test.each([
    ['ja', 13, '先週、姉の結婚パーティーがありましたが、天気が悪くて大変でした。', ['結婚', 'パーティー', '天気']],
    ['zh', 16, '我们明天早上一起去图书馆学习中文，然后在学校附近的饭馆吃午饭。', ['我们', '学习', '学校', '附近的']],
    ['th', 20, 'วันนี้อากาศดีมากเราจะไปเที่ยวทะเลกับครอบครัวและเพื่อน', ['อากาศ', 'ครอบครัว', 'เพื่อน']],
  ])('in %s fall between words, though Whisper’s pieces do not', (language, width, text, whole) => {
    const words = [...text].map((piece, index) => ({
      text: piece,
      start: index / 8,
      end: (index + 1) / 8,
      probability: 1,
    }));
    const rules = { language, ...(language === 'th' && { lineCharacters: width }) };
    const lines = cuesOf([{ id: 'a', words }], rules).flatMap((cue) => cue.lines);
    expect(lines.join('')).toBe(text);
    for (const line of lines) {
      expect(line.replace(/\p{Mn}/gu, '').length).toBeLessThanOrEqual(width);
      expect(line).not.toMatch(/^[、。，ー\p{M}]/u);
    }
    for (const word of whole) expect(lines.join('\n')).toContain(word);
  });

  test('follow each segment’s own language', () => {
    const [segment] = spoken(['この靴下はじょうぶで安いですから買いました。']).segments;
    expect(cuesOf([{ ...segment, language: 'ja' }], ENGLISH).flatMap((cue) => cue.lines).length).toBeGreaterThan(1);
  });
});

test('any speech gives ordered cues within the limits, with every word and one speaker each', () => {
  const limits = fc.record({
    lineCharacters: fc.integer({ min: 14, max: 60 }),
    lines: fc.integer({ min: 1, max: 3 }),
    maxSeconds: fc.integer({ min: 3, max: 10 }),
  });
  fc.assert(
    fc.property(speech(), limits, ({ segments }, rules) => {
      const cues = cuesOf(segments, { ...ENGLISH, ...rules });
      const shown = cues.flatMap(({ lines, speaker }) =>
        lines
          .join(' ')
          .split(' ')
          .map((text) => [text, speaker]),
      );
      expect(shown).toEqual(wordsOf(segments).map((word) => [word.text.trim(), word.speaker]));
      cues.forEach(({ start, end, lines }, index) => {
        expect(lines.length).toBeLessThanOrEqual(rules.lines);
        expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(rules.lineCharacters);
        expect(end).toBeGreaterThan(start);
        expect(end - start).toBeLessThan(rules.maxSeconds + 0.002);
        expect(start).toBeGreaterThanOrEqual(index > 0 ? cues[index - 1].end + 2 / 24 : 0);
      });
    }),
  );
});

test('a speaker’s name counts towards the line', () => {
  const { segments } = spoken([['x', 'This line would have fitted without one.']]);
  const [{ lines }] = cuesOf(segments, { ...ENGLISH, labels: new Map([['s0', 'The interviewer']]) });
  expect(lines).toEqual(['The interviewer: This line', 'would have fitted without one.']);
});

test('a cue is held long enough to read, and flagged where there is no room for that', () => {
  const text = 'Unquestionably extraordinary circumstances notwithstanding.';
  const { segments } = spoken(
    [
      ['Ann', text],
      ['Bo', text],
    ],
    { pauseSeconds: 0 },
  );
  const [hurried, last] = cuesOf(segments, ENGLISH);
  expect([hurried.tooFast, last.tooFast]).toEqual([true, false]);
  expect(last.end - last.start).toBeGreaterThan(2.8);
  expect(cuesOf(segments, { ...ENGLISH, charactersPerSecond: 40 })[0].tooFast).toBe(false);
});

test('the player’s cue is the export’s', () => {
  const lines = Array.from(
    { length: 40 },
    (_, index) => `Sentence ${index} goes on ${'and on '.repeat(index % 9)}here.`,
  );
  const { segments, duration } = spoken(lines);
  const cues = cuesOf(segments, ENGLISH);
  for (const cue of cues) expect(cuesAt(segments, (cue.start + cue.end) / 2, ENGLISH)).toEqual([cue]);
  expect(cuesAt(segments, duration + 5, ENGLISH)).toEqual([]);
  expect(cuesAt([], 0, ENGLISH)).toEqual([]);
});

describe('two languages', () => {
  const spanish = spoken(['Buenos días a todos.', 'Hoy vamos a hablar del puente viejo, que se cerró el año pasado.']);
  const english = spoken(
    ['Good morning everyone.', 'Today we will talk about the old bridge, which closed last year.'],
    {
      wordSeconds: 0.45,
    },
  );
  const both = withTranslation(spanish, english.segments);

  test('each cue has its English under it', () => {
    expect(cuesOf(both.segments, { language: 'es' }).map((cue) => cue.lines)).toEqual([
      ['Buenos días a todos.', 'Good morning everyone.'],
      ['Hoy vamos a hablar del puente viejo,', 'Today we will talk about the old bridge,'],
      ['que se cerró el año pasado.', 'which closed last year.'],
    ]);
  });

  test('English can be left out, or removed', () => {
    expect(cuesOf(both.segments, { language: 'es', translation: false })).toEqual(
      cuesOf(spanish.segments, { language: 'es' }),
    );
    expect(withoutTrack(both, 'en')).toEqual(spanish);
  });

  test('no English word is lost or moved out of order', () =>
    fc.assert(
      fc.property(speech(fc.constant('uno')), speech(), (original, { segments }) => {
        fc.pre(original.segments.length > 0);
        const lines = cuesOf(withTranslation(original, segments).segments, ENGLISH).flatMap((cue) => cue.lines);
        expect(lines.filter((line) => !line.includes('uno')).join(' ')).toBe(textOf(wordsOf(segments)));
      }),
      { numRuns: 50 },
    ));
});
