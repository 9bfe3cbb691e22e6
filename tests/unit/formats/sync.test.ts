import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyTranscript } from '../../../src/transcript/model.ts';
import { retimeSegment } from '../../../src/transcript/retime.ts';
import { applySync, changesTimes, describeSync } from '../../../src/transcript/sync/apply-sync.ts';
import { findSync } from '../../../src/transcript/sync/find-sync.ts';
import { spreadWords } from '../../../src/transcript/writing.ts';

const FRAME_SECONDS = 0.032;

/** Sixty cues of uneven lengths and pauses. */
function film(seed: number) {
  const lengths = fc.sample(fc.noBias(fc.integer({ min: 300, max: 2500 })), { seed, numRuns: 120 });
  let seconds = 20;
  return Array.from({ length: 60 }, (_, index) => {
    const cue = {
      startSeconds: (seconds += lengths[2 * index] / 1000),
      endSeconds: (seconds += 0.7 + lengths[2 * index + 1] / 1000),
    };
    return { id: String(index), cue, words: spreadWords([` line${index}`, ' of', ' text'], cue) };
  });
}

function speechOf(segments) {
  const probabilities = new Float32Array(Math.ceil((segments.at(-1).cue.endSeconds + 5) / FRAME_SECONDS));
  for (const { cue } of segments)
    probabilities.fill(1, Math.round(cue.startSeconds / FRAME_SECONDS), (cue.endSeconds - 0.3) / FRAME_SECONDS);
  return { probabilities, frameSeconds: FRAME_SECONDS };
}

const moved = (segments, shiftOf, stretchPercent = 100) =>
  segments.map((segment, index) => retimeSegment(segment, { stretchPercent, shiftSeconds: shiftOf(index) }));

function synced(segments, speech, recognised?) {
  const sync = findSync(segments, speech, recognised);
  return {
    sync,
    ...describeSync(segments, sync),
    segments: applySync({ ...emptyTranscript(), segments }, sync).segments,
  };
}

const misplaced = (segments, truth) =>
  truth
    .filter(({ id, cue }) => Math.abs(segments.find((one) => one.id === id).cue.startSeconds - cue.startSeconds) > 0.1)
    .map(({ id }) => id);

test.each([100, (100 * 25) / 23.976, (100 * 23.976) / 25])(
  'an offset, two jumps and a stretch to %d percent are undone',
  (stretch) => {
    const truth = film(Math.round(stretch));
    const wrong = moved(truth, (index) => (index < 20 ? 47.3 : index < 45 ? 58.9 : 61.4), stretch);
    expect(misplaced(synced(wrong, speechOf(truth)).segments, truth)).toEqual([]);
  },
);

test('a scene that the subtitles lack is passed over', () => {
  const truth = film(1).filter((_, index) => index < 25 || index >= 35);
  const lostSeconds = truth[25].cue.startSeconds - truth[24].cue.endSeconds - 0.5;
  const wrong = moved(truth, (index) => (index < 25 ? -8 : -8 - lostSeconds));
  expect(misplaced(synced(wrong, speechOf(film(1))).segments, truth)).toEqual([]);
});

test('cues of a scene that the recording lacks keep their text and order, and are reported', () => {
  const subtitles = film(2);
  const cutSeconds = subtitles[35].cue.startSeconds - subtitles[27].cue.startSeconds;
  const truth = moved(subtitles, (index) => (index < 27 ? 0 : -cutSeconds)).filter(
    (_, index) => index < 27 || index >= 35,
  );
  const { segments, warnings } = synced(subtitles, speechOf(truth));
  expect(misplaced(segments, truth)).toEqual([]);
  expect(segments.map(({ id }) => id)).toEqual(subtitles.map(({ id }) => id));
  expect(warnings).toEqual([expect.stringContaining('lack the scene of 8 cues')]);
});

test('subtitles that fit are left alone, and another film’s are declined', () => {
  expect(changesTimes(findSync(film(3), speechOf(film(3))))).toBe(false);
  for (const seed of [4, 5, 6]) expect(findSync(film(seed), speechOf(film(3)))).toBeUndefined();
});

test('words find the timing where the speech never pauses', () => {
  const truth = film(7);
  const speech = { ...speechOf(truth), probabilities: speechOf(truth).probabilities.fill(1) };
  const wrong = moved(truth, () => 12);
  expect(findSync(wrong, speech)).toBeUndefined();
  const { segments, sync } = synced(wrong, speech, truth.slice(10, 30));
  expect([misplaced(segments, truth), sync.anchoredCount]).toEqual([[], 20]);
});
