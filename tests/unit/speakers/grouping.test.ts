import fc from 'fast-check';
import { expect, test } from 'vitest';
import { agglomerate } from '../../../src/speakers/grouping/agglomerate.ts';
import { bestPath, marginsOf } from '../../../src/speakers/grouping/best-path.ts';
import { clusterOf } from '../../../src/speakers/grouping/cluster.ts';
import { joinsAmong } from '../../../src/speakers/grouping/pairs.ts';
import { withoutRepeats } from '../../../src/speakers/grouping/repeats.ts';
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

test('sound that is played again adds no seconds, but an overlapping neighbour does', () => {
  const embedding = { first: 0, end: 3 };
  const point = (axis) => ({ values: Float32Array.from([0, 1, 2], (at) => Number(at === axis)), seconds: 1, share: 1 });
  const secondsOf = (points) => withoutRepeats(clusterOf(points, [embedding]), points, embedding).seconds;
  expect(secondsOf([0, 0, 1, 1, 2, 2].map(point))).toBe(6);
  expect(secondsOf(Array.from({ length: 300 }, (_, at) => point(at % 3)))).toBeCloseTo(3, 0);
});

test('people keep their labels over a recording too long to compare all with all', async () => {
  const runs = runsIn(await grouped(`${roundsOf('abc', 40)} d30 ${roundsOf('abc', 40)}`));
  const rounds = Array(40).fill('#1:15 #2:15 #3:15').join(' ');
  expect(runs).toBe(`${rounds} #4:30 ${rounds}`);
});

test('where many groups are joined at once, each goes to its best partner or waits', () => {
  const pairs = (...list) => list.map((places, at) => ({ places, score: 0.1 * (at + 1) }));
  expect(joinsAmong(pairs([1, 0], [2, 0], [2, 3]), 9)).toEqual(
    new Map([
      [1, 0],
      [2, 0],
    ]),
  );
  expect(joinsAmong(pairs([1, 0], [2, 1], [2, 3], [0, 3]), 9)).toEqual(new Map([[1, 0]]));
  expect(joinsAmong(pairs([1, 0], [2, 0]), 1).size).toBe(1);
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

test('the best path, and its margin at each step, are those that trying every path gives', () => {
  const steps = fc.array(fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9), fc.nat(9)), { maxLength: 5 });
  fc.assert(
    fc.property(steps, (rows) => {
      const gainOf = (path) =>
        path.reduce((sum, choice, at) => sum + rows[at][choice] - (at && choice !== path[at - 1] ? rows[at][3] : 0), 0);
      const all = rows.reduce((paths) => paths.flatMap((path) => [0, 1, 2].map((choice) => [...path, choice])), [[]]);
      const [gains, costs] = [Float32Array.from(rows.flatMap((row) => row.slice(0, 3))), rows.map((row) => row[3])];
      const found = bestPath(gains, costs);
      expect(gainOf(found)).toBe(Math.max(...all.map(gainOf)));
      marginsOf(found, gains, costs).forEach((margin, at) => {
        const rivals = all.filter((path) => path[at] !== found[at]);
        expect(margin).toBe(gainOf(found) - Math.max(...rivals.map(gainOf)));
      });
    }),
  );
});

test('merging loses nothing, and leaves no two that are close', () => {
  const mean = (group) => group.reduce((sum, value) => sum + value) / group.length;
  const rule = { distance: (a, b) => Math.abs(mean(a) - mean(b)), join: (a, b) => [...a, ...b], threshold: 5 };
  fc.assert(
    fc.property(fc.array(fc.nat(60), { minLength: 1, maxLength: 20, size: 'max' }), (values) => {
      const left = agglomerate(
        values.map((value) => [value]),
        { ...rule, min: 1, max: 20 },
      );
      expect(left.flat().sort()).toEqual(values.toSorted());
      left.forEach((a, at) => left.slice(0, at).forEach((b) => expect(rule.distance(a, b)).toBeGreaterThanOrEqual(5)));
    }),
  );
});
