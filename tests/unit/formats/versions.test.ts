import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareVersions } from '../../../src/transcript/compare/versions.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { applyEdit, edits, spoken, transcripts } from '../edits/transcripts.ts';

const marked = ({ kind, text }) => ({ same: '=', removed: '-', added: '+' })[kind] + text.trim();
const markedPassages = (...versions) => compareVersions(...versions).passages.map(({ parts }) => parts.map(marked));

test('each changed sentence is a passage, whatever its times, and case and punctuation count', () => {
  const shifted = retime(spoken('one too', 'three Four.', 'five'), { shiftSeconds: 2, stretchPercent: 100 });
  expect(markedPassages(spoken('one two', 'three four', 'five'), shifted)).toEqual([
    ['=one', '-two', '+too'],
    ['=three', '-four', '+Four.'],
  ]);
});

test('a version in which every sentence differs is still compared sentence by sentence', () => {
  const saying = (word) => spoken(...Array.from({ length: 600 }, (_, at) => `line${at} ${word}`));
  expect(markedPassages(saying('old'), saying('new'))).toEqual(
    Array.from({ length: 600 }, (_, at) => [`=line${at}`, '-old', '+new']),
  );
});

test('moved times, a renamed speaker and changed English are counted where the wording is the same', () => {
  const said = (name) => ({
    ...spoken(),
    speakers: [{ id: 'a', name, colourIndex: 0 }],
    segments: spoken('one two').segments.map((segment) => ({
      ...segment,
      translations: { en: { text: name } },
      words: segment.words.map((word) => ({ ...word, speaker: 'a' })),
    })),
  });
  expect(compareVersions(said('Ann'), retime(said('Ada'), { shiftSeconds: 1, stretchPercent: 100 }))).toMatchObject({
    passages: [],
    retimed: 2,
    otherSpeaker: 2,
    translationsDiffer: true,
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
