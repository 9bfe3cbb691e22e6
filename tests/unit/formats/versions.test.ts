import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareVersions } from '../../../src/transcript/compare/versions.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { applyEdit, edits, spoken, transcripts } from '../edits/transcripts.ts';

test('each changed sentence is a passage of its own, and case and punctuation count', () => {
  const { passages } = compareVersions(
    spoken('one two', 'three four', 'five'),
    spoken('one too', 'Three four.', 'five'),
  );
  const marked = ({ kind, text }) => ({ same: '=', removed: '-', added: '+' })[kind] + text.trim();
  expect(passages.map(({ start, parts }) => [start, ...parts.map(marked)])).toEqual([
    [0, '=one', '-two', '+too'],
    [2, '-three four', '+Three four.'],
  ]);
});

test('moved times, a renamed speaker and changed English are counted where the wording is the same', () => {
  const said = (name) => ({
    ...spoken(),
    speakers: [{ id: 'a', name, colourIndex: 0 }],
    segments: spoken('one two').segments.map((segment) => ({
      ...segment,
      translation: name,
      words: segment.words.map((word) => ({ ...word, speaker: 'a' })),
    })),
  });
  expect(compareVersions(said('Ann'), retime(said('Ada'), { shiftSeconds: 1, stretchPercent: 100 }))).toMatchObject({
    passages: [],
    retimed: 2,
    otherSpeaker: 2,
    englishDiffers: true,
  });
});

test('there are passages exactly when the wording differs, and they account for every word', () => {
  fc.assert(
    fc.property(transcripts, fc.array(edits, { maxLength: 3 }), (before, steps) => {
      const after = steps.reduce((transcript, step) => applyEdit(transcript, step), before);
      const [old, current] = [before, after].map(({ segments }) => wordsOf(segments).map(({ text }) => text.trim()));
      const { passages, added, removed } = compareVersions(before, after);
      expect(added - removed).toBe(current.length - old.length);
      expect(passages.length > 0).toBe(old.join('|') !== current.join('|'));
    }),
    { numRuns: 200 },
  );
});
