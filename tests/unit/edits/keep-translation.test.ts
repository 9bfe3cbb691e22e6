import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeScript } from '../../../src/transcript/compare/time-script.ts';
import { keepTranslation } from '../../../src/transcript/edits/keep-translation.ts';
import { replaceRange } from '../../../src/transcript/edits/replace-range.ts';
import { spacedTranscripts, spoken } from './transcripts.ts';

const translated = (transcript, english) => ({
  ...transcript,
  segments: transcript.segments.map((segment, index) => ({
    ...segment,
    translations: { en: { text: english(index) } },
  })),
});
const englishOf = (segments) => segments.map(({ translations }) => translations?.en.text);
const englishWords = (segments) => englishOf(segments).filter(Boolean).join(' ').split(' ');

test('a timed script takes the English of the sentences that it replaces, cut or joined as they are', () => {
  const english = ['Good day, my friend. How are you?', 'Fine.', 'Thank you.'];
  const { segments } = translated(spoken('buenos dias amigo como estas hoy', 'bien', 'gracias'), (at) => english[at]);
  const timed = timeScript(segments, 'Buenos dias amigo. Como estas hoy? Bien, gracias.', 8).segments;
  expect(englishOf(keepTranslation(segments, timed))).toEqual([
    'Good day, my friend.',
    'How are you?',
    'Fine. Thank you.',
  ]);
});

test('transcribing any passage again keeps every word of the English, in order', () => {
  fc.assert(
    fc.property(spacedTranscripts, spacedTranscripts, fc.nat(100), fc.nat(100), (original, recognised, one, other) => {
      const before = translated(original, (at) => `first${at} second${at}, third${at}.`);
      const [startSeconds, endSeconds] = [Math.min(one, other), Math.max(one, other)].map(
        (at) => (at * before.duration) / 100,
      );
      const after = replaceRange(before, { startSeconds, endSeconds }, recognised.segments);
      expect(englishWords(after.segments)).toEqual(englishWords(before.segments));
    }),
    { numRuns: 300 },
  );
});
