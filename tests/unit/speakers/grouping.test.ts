import fc from 'fast-check';
import { expect, test } from 'vitest';
import { agglomerate } from '../../../src/speakers/grouping/agglomerate.ts';
import { bestPath } from '../../../src/speakers/grouping/best-path.ts';
import { withoutRepeats } from '../../../src/speakers/grouping/repeats.ts';
import { calibrationOf, joinVoices, likeness } from '../../../src/speakers/grouping/voice.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { shiftRanges, shiftWords } from '../../../src/transcript/ranges.ts';
import { conversation, exactly, group, runsIn, speakingIn, turns } from './examples.ts';

function grouped(script, count = 'auto', seed = 1) {
  const { transcript, voiceprints } = conversation(turns(script), seed);
  return group(transcript, voiceprints, count);
}

const roundsOf = (letters, rounds) =>
  Array.from({ length: rounds }, () => [...letters].map((letter) => `${letter}15`).join(' ')).join(' ');

test('any number of people is found, and numbered in the order in which they speak', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray([...'abcdefgh'], { minLength: 2 }),
      fc.integer({ min: 1, max: 999 }),
      async (letters, seed) => {
        const round = letters.map((_, index) => `#${index + 1}:15`).join(' ');
        expect(runsIn(await grouped(roundsOf(letters, 2), 'auto', seed))).toBe(`${round} ${round}`);
      },
    ),
    { numRuns: 25 },
  );
});

test('one person stays one, however long they talk', async () => {
  expect(runsIn(await grouped(roundsOf('a', 200)))).toBe('#1:3000');
});

test('a clip that is looped has as many people as it has once', async () => {
  const repeated = ({ transcript, voiceprints }) => {
    const rounds = Array.from({ length: 20 }, (_, round) => round * transcript.duration);
    const segments = rounds.flatMap((by) => transcript.segments.map(({ words }) => ({ words: shiftWords(words, by) })));
    const all = rounds.flatMap((by) =>
      shiftRanges(voiceprints, by).map((range, at) => ({ ...voiceprints[at], ...range })),
    );
    return group({ ...transcript, segments }, all);
  };
  expect(speakingIn(await repeated(conversation(turns('a11'))))).toBe(1);
  expect(speakingIn(await repeated(conversation(turns('a20 b20'))))).toBe(2);
});

test('sound that is heard again adds no seconds, but an overlapping neighbour does', () => {
  const piece = (axis) => ({ sum: Float32Array.from([0, 1, 2], (at) => Number(at === axis)), seconds: 1 });
  expect(withoutRepeats([0, 0, 1, 1, 2, 2].map(piece)).seconds).toBe(6);
  expect(withoutRepeats(Array.from({ length: 300 }, (_, at) => piece(at % 3))).seconds).toBeCloseTo(3, 0);
});

test('people keep their labels over a recording too long to compare all with all', async () => {
  const runs = runsIn(await grouped(`${roundsOf('abc', 40)} d30 ${roundsOf('abc', 40)}`));
  const rounds = Array(40).fill('#1:15 #2:15 #3:15').join(' ');
  expect(runs).toBe(`${rounds} #4:30 ${rounds}`);
});

test('a short "yes" goes to someone who is there, and never becomes a new person', async () => {
  expect(runsIn(await grouped('a30 b30 a15 b1 a15'))).toBe('#1:30 #2:30 #1:15 #2:1 #1:15');
  expect(runsIn(await grouped('a30 z1 a30 z2 a30'))).toBe('#1:93');
});

test('the speaker changes inside a segment', async () => {
  expect(runsIn(await grouped('a20 a8b9 b20'))).toMatch(/^#1:2[89] #2:2[89]$/);
});

test('an unclear change falls at the end of a sentence', async () => {
  const { transcript, voiceprints: all } = conversation(turns('a20 a8b9 b20'));
  // None is left for the five words around the change.
  const voiceprints = all.filter(({ startSeconds }) => startSeconds < 12.5 || startSeconds >= 15);
  for (const lastWord of [6, 8]) {
    const words = transcript.segments[1].words.map((word, at) => (at === lastWord ? { ...word, text: ' end.' } : word));
    const segments = transcript.segments.with(1, { id: 'mixed', words });
    expect(runsIn(await group({ ...transcript, segments }, voiceprints))).toBe(
      `#1:${21 + lastWord} #2:${36 - lastWord}`,
    );
  }
});

test('an exact number or a range is met, whatever is true', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 6 }),
      fc.nat(2),
      async (people, min, more) => {
        const result = await grouped(roundsOf('abcd'.slice(0, people), 3), { min, max: min + more });
        expect(speakingIn(result)).toBe(Math.max(min, Math.min(min + more, people)));
      },
    ),
    { numRuns: 40 },
  );
});

test('sound without words, such as music, takes no place among the people', async () => {
  const { transcript, voiceprints } = conversation(turns('m60 a20 b12 a20'));
  const spoken = { ...transcript, segments: transcript.segments.slice(1) };
  expect(runsIn(await group(spoken, voiceprints, exactly(2)))).toBe('#1:20 #2:12 #1:20');
});

test('every word gets a speaker, whatever voiceprints are missing and in whatever order they come', async () => {
  const { transcript, voiceprints } = conversation(turns('a9 b9 a2'));
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(voiceprints),
      fc.constantFrom('auto', exactly(1), exactly(30)),
      async (some, count) => {
        const { segments, speakers } = await group(transcript, some, count);
        expect(new Set(wordsOf(segments).map((word) => word.speaker))).toEqual(new Set(speakers.map(({ id }) => id)));
      },
    ),
  );
  expect((await group({ ...transcript, segments: [] }, voiceprints)).speakers).toEqual([]);
});

test('the best path gains as much as the best of all paths', () => {
  const steps = fc.array(fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9), fc.nat(9)), { maxLength: 5 });
  fc.assert(
    fc.property(steps, (rows) => {
      const gainOf = (path) =>
        path.reduce((sum, choice, at) => sum + rows[at][choice] - (at && choice !== path[at - 1] ? rows[at][3] : 0), 0);
      const all = rows.reduce((paths) => paths.flatMap((path) => [0, 1, 2].map((choice) => [...path, choice])), [[]]);
      const found = bestPath(
        Float32Array.from(rows.flatMap((row) => row.slice(0, 3))),
        rows.map((row) => row[3]),
      );
      expect(gainOf(found)).toBe(Math.max(...all.map(gainOf)));
    }),
  );
});

test('merging loses no speech, and leaves no two voices that are alike', () => {
  const calibration = calibrationOf('x-vector');
  const voice = fc.record({
    sum: fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 }).map((sum) => Float32Array.from(sum)),
    seconds: fc.integer({ min: 1, max: 9 }),
  });
  fc.assert(
    fc.property(fc.array(voice, { minLength: 1, maxLength: 20, size: 'max' }), (voices) => {
      const left = agglomerate(voices, { calibration, threshold: 0.6, doubtSeconds: 0, min: 1, max: 20 });
      expect(joinVoices(left)).toEqual(joinVoices(voices));
      left.forEach((a, at) =>
        left.slice(0, at).forEach((b) => expect(likeness(a, b, calibration)).toBeLessThan(0.601)),
      );
    }),
  );
});
