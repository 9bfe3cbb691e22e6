import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../../src/transcript/model.ts';
import { combine } from '../../../src/whisper/recognition/combine.ts';
import { digitsOf, recounted } from '../../../src/whisper/recognition/digits.ts';
import { withoutDoubles } from '../../../src/whisper/recognition/doubles.ts';
import { likeliestPath, phrasesOf } from '../../../src/whisper/recognition/language-parts.ts';
import { bestLanguage, languageOptions } from '../../../src/whisper/recognition/language.ts';

const during = (startSeconds, endSeconds) => ({ startSeconds, endSeconds });

/** Words of 0.3 s each. One that begins with ~ has no sound of its own, and _ is a word's worth of other sound. */
function said(text, probability = 0.9) {
  let start = 0;
  return text.split(' ').flatMap((piece) => {
    const [from, end] = [start, (start += piece[0] === '~' ? 0.02 : 0.3)];
    const word = { text: ` ${piece.replace('~', '')}`, start: from, end, probability, focus: during(from, end) };
    return piece === '_' ? [] : word;
  });
}

describe('doubles', () => {
  test.each([
    ['My address is 00. ~My ~address ~is ~00. 001.', 'My address is 00. 001.'],
    ['~My ~address is ~00. My address is 00. 001.', 'My address is 00. 001.'],
    ['zip code ~70. ~702. 702-3', 'zip code 702-3'],
    ['we did we did not', 'we did we did not'],
    ['no no no no', 'no no no no'],
    ['~I mean I did', 'I mean I did'],
  ])('%s', (text, expected) => expect(textOf(withoutDoubles(said(text)))).toBe(expected));

  test('words that have sound of their own all stay', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom('no', 'yes', '0', '00'), { minLength: 1, maxLength: 30 }), (texts) => {
        expect(withoutDoubles(said(texts.join(' ')))).toHaveLength(texts.length);
      }),
    );
  });
});

describe('combining hypotheses', () => {
  test('two that each skip different words give all of them once, in order', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(2), { minLength: 1, maxLength: 20 }), (skips) => {
        // Where they agree on nothing in between, what each has may be its reading of the same words.
        const texts = skips.flatMap((_, index) => [`a${index}`, `b${index}`]);
        const without = (who) =>
          said(texts.map((text, at) => (at % 2 && skips[at >> 1] === who ? '_' : text)).join(' '));
        const words = combine(without(1), without(2));
        expect(textOf(words)).toBe(texts.join(' '));
        words.slice(1).forEach((word, index) => expect(word.start).toBeGreaterThanOrEqual(words[index].end));
      }),
    );
  });

  test('a false start that only one has is kept, and a word that both time differently is not doubled', () => {
    expect(textOf(combine(said('We did _ _ not'), said('We did. we did not')))).toBe('We did, we did not');
    expect(textOf(combine(said('that it _ _ might'), said('that _ _ it might')))).toBe('that it might');
  });

  test('unlikely words are not added, and do not take the place of others', () => {
    expect(textOf(combine(said('see you _ there'), said('sea you um their', 0.3)))).toBe('see you there');
  });
});

describe('digits', () => {
  test('only what is said digit by digit counts', () => {
    const texts = [' 555-0198.', ' Zero,', ' (415)', ' $1,000', ' 9.30', ' 12th', ' twenty'];
    expect(texts.map((text) => digitsOf({ text }))).toEqual(['5550198', '0', '415', ...Array(4).fill(undefined)]);
  });

  test('a numeral takes the new count of each run, whatever its dashes', () => {
    const runs = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 })), {
      minLength: 1,
      maxLength: 9,
    });
    fc.assert(
      fc.property(runs, (counts) => {
        const [wrong, right] = [0, 1].map((side) =>
          counts.map((count, digit) => `${digit}`.repeat(count[side])).join(''),
        );
        const text = recounted(` ${wrong.match(/.{1,3}/g).join('-')}.`, right);
        expect(text).toMatch(/^ \d+(-\d+)*\.$/);
        expect(text.replace(/\D/g, '')).toBe(right);
      }),
    );
  });
});

describe('language', () => {
  const options = (detected, before, seconds = 20) =>
    languageOptions({ languages: new Map(Object.entries(detected)) }, before, seconds);
  const tried = (...choice) => options(...choice).map(({ language }) => language);

  test('clear speech is decoded in its own language alone, whatever came before', () => {
    expect(tried({ es: 0.99, en: 0.002 }, 'en')).toEqual(['es']);
    expect(tried({ cy: 0.99, en: 0.001 })).toEqual(['cy']);
  });

  test('far English that sounds like Welsh is tried in English, and the likelier text wins', () => {
    const tries = options({ cy: 0.9, en: 0.05 }).map((option) => ({
      ...option,
      meanLogProbability: option.language === 'en' ? -0.5 : -0.9,
    }));
    expect(bestLanguage(tries).language).toBe('en');
  });

  test('a word or two does not change the language, and Hindi is not taken for Urdu', () => {
    expect(tried({ ja: 0.5, de: 0.1 }, 'de', 0.6)).toEqual(['de']);
    expect(tried({ ur: 0.7, hi: 0.28 })).toEqual(['hi']);
    expect(tried({ ur: 0.98, hi: 0.01 })).toEqual(['ur']);
  });

  test('an unclear phrase takes the language of its neighbours', () => {
    const phrases = [{ de: 0.99 }, { en: 0.98 }, { de: 0.4, en: 0.2 }, { en: 0.9 }].map(
      (one) => new Map(Object.entries(one)),
    );
    expect(likeliestPath(phrases, ['en', 'de'])).toEqual(['de', 'en', 'en', 'en']);
  });

  test('phrases join up to the whole, and are cut only in pauses', () => {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.integer({ min: 1, max: 15 }), fc.integer({ min: 2, max: 50 })), { maxLength: 12 }),
        (tenths) => {
          let at = 0;
          const speech = tenths.map(([pause, length]) => during((at += pause) / 10, (at += length) / 10));
          const phrases = phrasesOf(speech, during(0, at / 10));
          const cuts = phrases.slice(1).map((phrase) => phrase.startSeconds);
          expect(phrases).toEqual([0, ...cuts].map((start, index) => during(start, cuts[index] ?? at / 10)));
          expect(cuts.filter((cut) => speech.some((run) => run.startSeconds < cut && cut < run.endSeconds))).toEqual(
            [],
          );
        },
      ),
    );
  });
});
