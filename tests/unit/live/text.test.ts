import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { committedCount, withoutGuesses, wordsAfter } from '../../../src/pipeline/live/agreement.ts';
import { GrowingSegments, withMainLanguage } from '../../../src/pipeline/live/growing-transcript.ts';
import { SpokenLanguage } from '../../../src/pipeline/live/language.ts';
import { planModels } from '../../../src/pipeline/live/model-switcher.ts';
import { MOST_PARAGRAPHS, withCommitted, withTentative } from '../../../src/pipeline/live/paragraphs.ts';
import { segmentsOf } from '../../../src/pipeline/sentences.ts';
import { emptyTranscript, textOf } from '../../../src/transcript/model.ts';
import { anyScript, scriptOf, unbroken } from './meeting.ts';

const wordsOf = (...texts) => texts.map((text, at) => ({ text, start: at / 2, end: (at + 1) / 2, probability: 1 }));
const inBatches = (words, size) =>
  Array.from({ length: Math.ceil(words.length / size) }, (_, at) => words.slice(at * size, (at + 1) * size));

describe('agreement', () => {
  test('a late comma or ending on a committed word is not a new word', () => {
    expect(textOf(wordsAfter(' we walk', wordsOf(' we', ' walked,', ' then')))).toBe('then');
  });

  test('unspaced text may be cut into other words than before', () => {
    expect(wordsAfter('今天天', wordsOf('今天', '天气', '很好')).map((word) => word.text)).toEqual(['气', '很好']);
  });

  test('case and spacing are no disagreement, and another word is', () => {
    const latest = wordsOf(' Today', ' we', ' sail', ' west', ' again');
    expect(committedCount(wordsOf(' to', ' day', ' we', ' sell', ' west'), latest, 4)).toBe(2);
  });

  test('a doubtful word or a full stop is hidden at the end of the audio, and only there', () => {
    const words = wordsOf(' place', ' in', ' federal.');
    const doubtful = words.map((word) => ({ ...word, probability: 0.1 }));
    expect(textOf(withoutGuesses(doubtful, 1.2))).toBe('place in');
    expect(textOf(withoutGuesses(words, 1.5))).toBe('place in federal');
    expect(textOf(withoutGuesses(doubtful, 2))).toBe('place in federal.');
  });

  test('disputed punctuation holds a word back, but not for long', () => {
    const [earlier, latest] = [wordsOf(' it', ' ended.'), wordsOf(' it', ' ended', ' the')];
    expect([committedCount(earlier, latest, 3), committedCount(earlier, latest, 4.5)]).toEqual([1, 2]);
  });

  test('the last word, and words near the end of the audio, wait', () => {
    const words = wordsOf(' a', ' b', ' c', ' d');
    expect([committedCount(words, words, 4), committedCount(words, words, 2.5)]).toEqual([3, 2]);
  });
});

describe('paragraphs', () => {
  const textsOf = (paragraphs) => paragraphs.map(({ phrases, tentative }) => phrases.join('') + tentative);

  test('committing tentative words moves none of them, and rewrites no earlier phrase', () => {
    fc.assert(
      fc.property(anyScript, fc.integer({ min: 1, max: 9 }), (script, size) => {
        let shown = [];
        for (const batch of inBatches(script, size)) {
          const next = withCommitted(shown, batch);
          expect(textsOf(next)).toEqual(textsOf(withTentative(shown, batch)));
          shown.forEach(({ phrases }, at) => expect(next[at].phrases.slice(0, phrases.length)).toEqual(phrases));
          shown = next;
        }
        expect(textsOf(shown).join('').trim()).toBe(textOf(script));
      }),
      { numRuns: 30 },
    );
  });

  test('only the latest stay on the page, even of speech without a pause', () => {
    const shown = withCommitted([], unbroken(12_000));
    expect(shown).toHaveLength(MOST_PARAGRAPHS);
    expect(shown.at(-1).number).toBe(100);
  });
});

describe('the saved transcript', () => {
  test('has the segments of a file, however the words came', () => {
    fc.assert(
      fc.property(anyScript, fc.integer({ min: 1, max: 9 }), (script, size) => {
        const growing = new GrowingSegments([]);
        const segments = inBatches(script, size).reduce((before, batch) => growing.append(before, batch, 'en'), []);
        expect(segments.map(({ words }) => words)).toEqual(segmentsOf(script).map(({ words }) => words));
      }),
      { numRuns: 30 },
    );
  });

  test('a replacement is made once, also across two commits', () => {
    const growing = new GrowingSegments([{ from: 'ann lee', to: 'Ann Lee Ray' }]);
    const [segments] = wordsOf(' ann', ' lee', ' spoke').reduce(
      (before, word) => growing.append(before, [word], 'en'),
      [],
    );
    expect(textOf(segments.words)).toBe('Ann Lee Ray spoke');
  });

  test('its language is the one most spoken', () => {
    const growing = new GrowingSegments([]);
    const words = scriptOf([{}, {}, {}]);
    const german = growing.append([], words.slice(0, 2), 'de');
    const transcript = withMainLanguage({
      ...emptyTranscript(),
      segments: growing.append(german, words.slice(2), 'fr'),
    });
    expect([transcript.language, ...transcript.segments.map(({ language }) => language)]).toEqual([
      'de',
      undefined,
      'fr',
    ]);
  });
});

describe('language', () => {
  function after(choice, ...passes) {
    const spoken = new SpokenLanguage(choice);
    for (const [language, languageProbability] of passes)
      spoken.note({ language, languageProbability, words: unbroken(8) });
    return spoken;
  }
  const sureOfGerman = Array(6).fill(['de', 0.9]);

  test('a wrong first impression does not settle it', () => {
    expect(after('auto', ['cy', 0.4]).isKnown).toBe(false);
    expect(after('auto', ['cy', 0.7]).options).toEqual({ likelyLanguage: 'cy' });
    expect(after('auto', ['cy', 0.7], ...sureOfGerman).options).toEqual({ language: 'de' });
  });

  test('mixed never settles, and a chosen one is never detected', () => {
    expect(after('mixed', ...sureOfGerman).options).toEqual({ likelyLanguage: 'de' });
    expect(after('fr', ...sureOfGerman).options).toEqual({ language: 'fr' });
  });
});

test('the first model is the largest that files have not shown to be too slow', () => {
  const first = (wanted, speeds, offered = ['tiny', 'base', 'small']) => {
    const { models, firstIndex } = planModels(wanted, offered, (model) => speeds[model]);
    return models[firstIndex];
  };
  expect(first('base', {})).toBe('base');
  expect(first('small', { small: 2, base: 9 })).toBe('base');
  expect(first('small', { base: 2, tiny: 3 })).toBe('tiny');
  expect(first('imported-1', { 'imported-1': 1 })).toBe('base');
  expect(first('base', { base: 1 }, ['base'])).toBe('base');
});
