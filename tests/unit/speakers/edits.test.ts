import fc from 'fast-check';
import { expect, test } from 'vitest';
import { givePassage, mergeSpeakers, recolourSpeaker, renameSpeaker } from '../../../src/speakers/edits.ts';
import { turnsBySpeaker, turnsOf } from '../../../src/speakers/turns.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { totalSeconds } from '../../../src/transcript/ranges.ts';
import { conversation, exactly, group, runsIn, turns } from './examples.ts';

const { transcript: unlabelled, voiceprints } = conversation(turns('a20 b30 c24 a20 b10'));
const found = await group(unlabelled, voiceprints);
const [a, b, c] = found.speakers.map(({ id }) => id);

async function again(transcript, ...counts) {
  for (const count of counts)
    transcript = await group(transcript, voiceprints, count === 'auto' ? count : exactly(count));
  return transcript;
}

const named = [
  [a, 'Ana'],
  [b, 'Ben'],
  [c, 'Cy'],
].reduce((before, [id, name]) => renameSpeaker(before, id, name), found);
const counts = fc.array(fc.constantFrom('auto', 1, 2, 3, 4, 6), { maxLength: 4 });

test('regrouping to the same people changes no segment', async () => {
  expect((await again(found, 3)).segments).toBe(found.segments);
  expect((await again(found, 3)).speakers).toEqual(found.speakers);
});

test('names and colours find their people again after any regroupings', async () => {
  await fc.assert(
    fc.asyncProperty(counts, async (between) => {
      const result = await again(recolourSpeaker(named, c, 7), ...between, 3);
      expect(runsIn(result)).toBe('Ana:20 Ben:30 Cy:24 Ana:20 Ben:10');
      expect(result.speakers.map(({ colourIndex }) => colourIndex)).toEqual([0, 1, 7]);
    }),
    { numRuns: 40 },
  );
});

test('a merge holds, whichever of the two is kept', async () => {
  expect(runsIn(await again(mergeSpeakers(named, c, b), 'auto'))).toBe('Ana:20 Ben:54 Ana:20 Ben:10');
  expect(runsIn(await again(mergeSpeakers(named, b, c), 'auto'))).toBe('Ana:20 Cy:54 Ana:20 Cy:10');
  expect(mergeSpeakers(named, b, c).speakers.map(({ name }) => name)).toEqual(['Ana', 'Cy']);
});

test('after a merge, asking for the people who are left changes nothing', async () => {
  for (const [from, into] of [
    [a, b],
    [b, a],
    [a, c],
    [c, a],
    [b, c],
    [c, b],
  ]) {
    const merged = mergeSpeakers(named, from, into);
    expect(runsIn(await again(merged, 2))).toBe(runsIn(merged));
  }
});

test('a passage goes to someone else or to someone new, and only its segments change', () => {
  const passage = { startSeconds: 1, endSeconds: 3 };
  const given = givePassage(named, passage, c);
  expect(runsIn(given)).toBe('Ana:2 Cy:4 Ana:14 Ben:30 Cy:24 Ana:20 Ben:10');
  expect(given.segments.map((segment, at) => segment === named.segments[at])).toEqual([false, true, true, true, true]);
  expect(givePassage(named, passage).speakers[3]).toMatchObject({ name: 'Speaker 4', colourIndex: 3 });
  expect(givePassage(named, { startSeconds: 10.1, endSeconds: 10.2 })).toBe(named);
});

test('regrouping keeps the text, the times and every passage that was given', async () => {
  const passage = fc.record({ start: fc.nat(50), seconds: fc.nat(20), to: fc.constantFrom(a, b, c, undefined) });
  await fc.assert(
    fc.asyncProperty(fc.array(passage, { maxLength: 3 }), counts, async (passages, between) => {
      const edited = passages.reduce(
        (before, { start, seconds, to }) =>
          givePassage(before, { startSeconds: start, endSeconds: start + seconds }, to),
        named,
      );
      const result = await again(edited, ...between);
      const kept = ({ segments }) =>
        wordsOf(segments).map((word) => ({
          ...word,
          speaker: word.speakerPinned && word.speaker,
          speakerLowConfidence: undefined,
        }));
      expect(kept(result)).toEqual(kept(edited));
      expect(new Set(result.speakers.map(({ name }) => name)).size).toBe(result.speakers.length);
      expect(() => runsIn(result)).not.toThrow();
    }),
    { numRuns: 40 },
  );
});

test('a name is tidied, and refused if it is empty, too long or another speaker’s', () => {
  expect(renameSpeaker(found, a, '  Dr\n<b>Ana</b> ').speakers[0].name).toBe('Dr <b>Ana</b>');
  expect(() => renameSpeaker(found, a, ' ')).toThrow('needs a name');
  expect(() => renameSpeaker(found, a, 'x'.repeat(81))).toThrow('at most 80');
  expect(() => renameSpeaker(named, a, 'ben')).toThrow('already called Ben');
});

test('the name of someone who no longer speaks can be given to another', async () => {
  const one = await again(named, 1);
  const { speaker } = one.segments[0].words[0];
  const renamed = renameSpeaker(one, speaker, 'Cy');
  expect(renamed.speakers.filter(({ name }) => name === 'Cy').map(({ id }) => id)).toEqual([speaker]);
});

test('when one speaker is split, people are numbered in the order in which they speak', async () => {
  const talk = conversation(turns('a15 b30 a15 b30'));
  const one = await group(talk.transcript, talk.voiceprints, exactly(1));
  expect(runsIn(await group(one, talk.voiceprints, exactly(2)))).toBe('#1:15 #2:30 #1:15 #2:30');
});

test('talk time adds up each speaker’s turns', () => {
  expect([...turnsBySpeaker(turnsOf(found.segments)).values()].map(totalSeconds)).toEqual([20, 20, 12]);
});

test('someone new who was given one passage gets their other turns when the number is raised', async () => {
  const talk = conversation(turns('a30 c10 a30 c20 a30'));
  const one = await group(talk.transcript, talk.voiceprints, exactly(1));
  const given = renameSpeaker(givePassage(one, { startSeconds: 15.5, endSeconds: 20.5 }), 'speaker-2', 'Cy');
  expect(runsIn(await group(given, talk.voiceprints, exactly(2)))).toBe('#1:30 Cy:10 #1:30 Cy:20 #1:30');
});
