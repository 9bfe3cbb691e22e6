import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onlyPassages } from '../../../src/pipeline/only-passages.ts';
import { doubtfulPassages, improved } from '../../../src/transcript/edits/improve.ts';
import { emptyTranscript, textOf, wordsOf } from '../../../src/transcript/model.ts';

/** A word a second. One with ? has low confidence, one with ! was typed, and _ is a pause. */
function transcriptOf(lines, { shiftSeconds = 0 } = {}) {
  let end = shiftSeconds;
  const segments = lines.map((line, index) => ({
    id: `s${index}`,
    words: line
      .split(' ')
      .map((piece) => ({
        text: ` ${piece.replace(/[?!]/, '')}`,
        start: end,
        end: ++end,
        probability: { '?': 0.2, '!': 1 }[piece[0]] ?? 0.9,
        speaker: `p${index % 2}`,
      }))
      .filter(({ text }) => text !== ' _'),
  }));
  return { ...emptyTranscript(), segments };
}
const textsOf = ({ segments }) => segments.map(({ words }) => textOf(words));

test('sentences that the user typed in, shortened or highlighted are not heard again', () => {
  const original = transcriptOf(['a ?b', 'c d', '?e f', '?g h', '?i j']);
  const edited = transcriptOf(['a ?b', 'c d', '?e !typed', '?g _', '?i j']);
  edited.segments[4].words[1].highlights = ['mark'];
  expect(doubtfulPassages(edited, original).map(({ segment }) => segment.id)).toEqual(['s0']);
});

test('a sentence stays if it was edited meanwhile, or if the larger model skipped most of it', () => {
  const before = transcriptOf(['a ?b', '?c d', '?e f g']);
  const passages = doubtfulPassages(before);
  const now = { ...before, segments: before.segments.with(1, transcriptOf(['_ _', '!mine d']).segments[1]) };
  const { segments } = transcriptOf(['A B', 'C D', 'E _ _']);
  expect(textsOf(improved(now, passages, segments))).toEqual(['A B', 'mine d', 'e f g']);
});

test('each new word goes to one sentence and its speaker, and times keep rising', () => {
  const line = fc.array(fc.constantFrom('a', '?b'), { minLength: 1, maxLength: 5 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), fc.integer({ min: 0, max: 30 }), (lines, hundredths) => {
      const before = transcriptOf(lines);
      const louder = lines.map((text) => text.toUpperCase());
      const heard = transcriptOf(louder, { shiftSeconds: hundredths / 100 });
      const after = improved(before, doubtfulPassages(before), heard.segments);
      expect(textsOf(after)).toEqual(lines.map((text, at) => textsOf(text.includes('?') ? heard : before)[at]));
      const words = wordsOf(after.segments);
      expect(words.map(({ speaker }) => speaker)).toEqual(wordsOf(before.segments).map(({ speaker }) => speaker));
      const times = words.flatMap(({ start, end }) => [start, end]);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
    }),
  );
});

test('only the passages of each channel are left to hear', () => {
  const sound = { samples: new Float32Array(4 * 512).fill(1), speech: Float32Array.of(1, 1, 1, 1) };
  const slice = { ...sound, startSample: 1024, separate: [sound, sound], warnings: [] };
  const passages = [
    { channel: 0, startSeconds: 0, endSeconds: 0.096 },
    { channel: 2, startSeconds: 0.128, endSeconds: 9 },
    { channel: 0, startSeconds: 10, endSeconds: 11 },
  ];
  const { separate } = onlyPassages(slice, passages, { type: 'separate', groups: [[0], [2]], crosstalk: [] });
  expect(separate.map(({ speech }) => speech.join(''))).toEqual(['1000', '0011']);
  expect(separate.map(({ samples }) => samples.filter((_, at) => at % 512 === 0).join(''))).toEqual(['1000', '0011']);
});
