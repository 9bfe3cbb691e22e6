import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrateCheckpoint } from '../../../src/pipeline/checkpoint.ts';
import { eventStream } from '../../../src/pipeline/event-stream.ts';
import { runFileJob } from '../../../src/pipeline/file-job.ts';
import { applyJobEvent, DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { mergeOverlap } from '../../../src/pipeline/overlap.ts';
import { emptyTranscript } from '../../../src/transcript/model.ts';
import { totalSeconds } from '../../../src/transcript/ranges.ts';

// These test the windows and their joins, not Whisper. A word is ten frames that all hold its number, and the
// recogniser reads the numbers back, missing any word that the window cuts.
const FRAME = 512;
const WORD_FRAMES = 10;
const TWO_CHANNELS = { type: 'separate', groups: [[0], [1]], crosstalk: [] };
const secondsOf = (frames) => (frames * FRAME) / 16000;

function recordingOf(phrases) {
  let count = 0;
  return phrases.flatMap(([pauseFrames, words]) => [
    ...Array(pauseFrames).fill(0),
    ...Array.from({ length: words }, () => Array(WORD_FRAMES).fill(++count)).flat(),
  ]);
}

function wordsIn(frames) {
  return [...new Set(frames)]
    .filter((number) => number > 0 && frames.lastIndexOf(number) - frames.indexOf(number) === WORD_FRAMES - 1)
    .map((number) => {
      const first = frames.indexOf(number);
      return { text: ` w${number}`, start: secondsOf(first), end: secondsOf(first + WORD_FRAMES), probability: 1 };
    });
}

async function run(
  frames,
  {
    sliceFrames = 1024,
    resumeFrom,
    right,
    voices,
    missed = () => false,
    said = (words) => words,
    capacity,
    languageOf = () => 'en',
    failsAt,
    ...options
  } = {},
) {
  const windowSeconds = [];
  const events = [];
  async function* slices(fromSample) {
    for (let at = Math.floor(fromSample / FRAME / sliceFrames) * sliceFrames; at < frames.length; at += sliceFrames) {
      if (at >= failsAt) throw new Error('unreadable');
      const separate = [frames, right ?? []].map((all) => {
        const part = all.slice(at, at + sliceFrames);
        const samples = new Float32Array(part.length * FRAME);
        part.forEach((number, index) => (samples[index * FRAME] = number));
        return { samples, speech: Float32Array.from(part, (number) => Number(number > 0 && !missed(number))) };
      });
      yield { startSample: at * FRAME, ...separate[0], ...(right && { separate }), warnings: [] };
    }
  }
  const underWay = [];
  let calls = 0;
  async function recognize({ samples }, { likelyLanguage }) {
    windowSeconds.push(samples.length / 16000);
    underWay.push(++calls);
    // Calls end in any order.
    for (let turn = 0; turn < samples.length % 7; turn++) await new Promise(setImmediate);
    calls--;
    const heard = Array.from({ length: samples.length / FRAME }, (_, index) => samples[index * FRAME]);
    const language = languageOf(Math.max(...heard), likelyLanguage);
    return { words: said(wordsIn(heard)), language, languageProbability: 1, stageSeconds: {} };
  }
  const { durationSeconds, error } = await runFileJob({
    media: { info: { durationSeconds: secondsOf(frames.length) }, slices, layout: right && TWO_CHANNELS },
    recognizer: { device: 'wasm', capacity, recognize, takeWarnings: () => [] },
    options: { ...DEFAULT_JOB_OPTIONS, ...options },
    resumeFrom,
    voices,
    emit: (event) => events.push(event),
  }).catch((error) => (failsAt ? { error } : Promise.reject(error)));
  const windows = events.filter((event) => event.type === 'window');
  const transcript = events.reduce(applyJobEvent, emptyTranscript());
  return { windows, transcript, words: wordsOfWindows(windows), windowSeconds, durationSeconds, underWay, error };
}

const wordsOfWindows = (windows) => windows.flatMap((window) => window.segments.flatMap((segment) => segment.words));
const brief = (words) => words.map(({ text, start, end }) => `${text} ${start.toFixed(2)} ${end.toFixed(2)}`);

const pause = fc.oneof(fc.nat(30), fc.nat(120), fc.nat(3500));
const phrase = fc.tuple(pause, fc.oneof(fc.nat(4), fc.nat(30), fc.nat(250)));
const recordings = fc.array(phrase, { minLength: 1, maxLength: 8 }).map(recordingOf);

test('every word comes out once and at its time, from windows of at most 30 s', async () => {
  await fc.assert(
    fc.asyncProperty(recordings, fc.constantFrom('auto', 'mixed'), async (frames, language) => {
      const { words, windowSeconds, durationSeconds } = await run(frames, { language });
      expect(brief(words)).toEqual(brief(wordsIn(frames)));
      expect(Math.max(0, ...windowSeconds)).toBeLessThanOrEqual(30);
      expect(durationSeconds).toBe(secondsOf(frames.length));
    }),
    { numRuns: 40 },
  );
});

test('a job resumed after any window, with other slices, goes on as the unbroken one did', async () => {
  await fc.assert(
    fc.asyncProperty(
      recordings.filter((frames) => frames.length > 0),
      fc.nat(),
      async (frames, pick) => {
        const { windows } = await run(frames);
        const done = pick % windows.length;
        const resumed = await run(frames, { resumeFrom: structuredClone(windows[done].checkpoint), sliceFrames: 300 });
        const checkpoints = (events) => events.map((event) => event.checkpoint);
        expect(checkpoints(resumed.windows)).toEqual(checkpoints(windows.slice(done + 1)));
        expect(resumed.words).toEqual(wordsOfWindows(windows.slice(done + 1)));
      },
    ),
    { numRuns: 20 },
  );
});

const calls = fc.tuple(recordings, recordings).map((sides) => {
  const length = Math.max(1, ...sides.map((side) => side.length));
  return sides.map((side) => [...side, ...Array(length - side.length).fill(0)]);
});

test('windows that are begun early give what they would one at a time, however the language changes', async () => {
  // Most windows go by the language before them, so a wrong guess at that would show.
  const languageOf = (number, likely = 'en') => ['de', 'fr'][number % 5] ?? likely;
  await fc.assert(
    fc.asyncProperty(calls, fc.boolean(), fc.constantFrom('auto', 'mixed'), async ([left, right], isCall, language) => {
      const checkpointsAt = async (capacity) => {
        const { windows } = await run(left, { right: isCall ? right : undefined, language, languageOf, capacity });
        return windows.map(({ checkpoint }) => [checkpoint.streams, checkpoint.languageSeconds]);
      };
      expect(await checkpointsAt(4)).toEqual(await checkpointsAt(1));
    }),
    { numRuns: 20 },
  );
});

test('the first words have the recogniser to themselves, and a fault in the file waits for the windows before it', async () => {
  const frames = recordingOf(Array(40).fill([30, 20]));
  const [batched, single] = await Promise.all([4, 1].map((capacity) => run(frames, { capacity, failsAt: 8000 })));
  expect(batched.underWay.slice(0, 2)).toEqual([1, 1]);
  expect(Math.max(...batched.underWay)).toBe(4);
  expect(batched.error.message).toBe('unreadable');
  expect(batched.words).toEqual(single.words);
});

test('separate channels each give every word once, in segments that are in order, also when resumed', async () => {
  await fc.assert(
    fc.asyncProperty(calls, fc.nat(), async ([left, right], pick) => {
      const { transcript, windows } = await run(left, { right });
      for (const [channel, frames] of [left, right].entries()) {
        const words = transcript.segments
          .filter((segment) => segment.channel === channel)
          .flatMap(({ words }) => words);
        expect(brief(words)).toEqual(brief(wordsIn(frames)));
      }
      const starts = transcript.segments.map(({ words }) => words[0].start);
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
      const done = pick % windows.length;
      const resumed = await run(left, {
        right,
        resumeFrom: structuredClone(windows[done].checkpoint),
        sliceFrames: 300,
      });
      expect(resumed.words).toEqual(wordsOfWindows(windows.slice(done + 1)));
    }),
    { numRuns: 12 },
  );
});

test.each([1, 2])('a job goes on from a checkpoint of version %d', async (version) => {
  const stored = JSON.parse(readFileSync(`tests/fixtures/checkpoints/version-${version}.json`, 'utf8'));
  const frames = recordingOf([[0, 120]]);
  const { words } = await run(frames, { resumeFrom: migrateCheckpoint(stored) });
  expect(brief(words)).toEqual(brief(wordsIn(frames).slice(78)));
});

const SPARSE = recordingOf([
  [50, 20],
  [400, 1],
  [1500, 15],
  [300, 20],
  [200, 0],
]);
const isFar = (number) => number > 20 && number <= 36;

test.each(['on', 'off'])('what voice activity misses still gets its words, with it %s', async (vad) => {
  const { words, transcript } = await run(SPARSE, { vad, missed: isFar });
  expect(brief(words)).toEqual(brief(wordsIn(SPARSE)));
  expect(transcript.gaps).toBeUndefined();
});

test('words that voice activity missed get voiceprints too, and no sound gets two', async () => {
  const voices = { name: 'ranges', embed: async (samples, startSeconds, speech) => [...speech] };
  const { windows } = await run(SPARSE, { voices, missed: (number) => number > 21 && isFar(number) });
  const seconds = totalSeconds(windows.flatMap((window) => window.voiceprints));
  expect(seconds).toBeCloseTo(secondsOf(SPARSE.filter(Boolean).length), 2);
});

test('with voice activity off, all the audio goes to Whisper', async () => {
  const { windowSeconds } = await run(SPARSE, { vad: 'off' });
  expect(windowSeconds.reduce((sum, seconds) => sum + seconds)).toBeGreaterThanOrEqual(secondsOf(SPARSE.length));
});

test('sound that gets no words is one gap however windows cut it, and a short sound is none', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 200, max: 1200 }), fc.boolean(), async (pauseFrames, isMissed) => {
      const frames = recordingOf([
        [50, 20],
        [200, 1],
        [pauseFrames, 15],
        [300, 20],
      ]);
      const said = (words) => words.filter(({ text }) => !isFar(Number(text.slice(2))));
      const { transcript } = await run(frames, { said, missed: (number) => isMissed && isFar(number) });
      const [startSeconds, endSeconds] = [frames.indexOf(22), frames.lastIndexOf(36) + 1].map(secondsOf);
      expect(transcript.gaps).toEqual([
        { startSeconds: expect.closeTo(startSeconds, 0), endSeconds: expect.closeTo(endSeconds, 0) },
      ]);
    }),
    { numRuns: 20 },
  );
});

test('the language with the most speech is the main one, and the others are named on their segments', async () => {
  const said = (words) => words.map((word) => ({ ...word, language: Number(word.text.slice(2)) <= 10 ? 'de' : 'en' }));
  const { transcript } = await run(
    recordingOf([
      [0, 10],
      [3500, 40],
    ]),
    { said },
  );
  expect(transcript.language).toBe('en');
  expect(transcript.segments.map((segment) => segment.language)).toEqual(['de', undefined]);
});

test('windows are filled and overlap only where speech has no pause', async () => {
  const total = ({ windowSeconds }) => windowSeconds.reduce((sum, seconds) => sum + seconds);
  const paused = recordingOf(Array(30).fill([20, 12]));
  const withPauses = await run(paused);
  expect(total(withPauses)).toBeLessThanOrEqual(secondsOf(paused.length));
  expect(Math.min(...withPauses.windowSeconds.slice(0, -1))).toBeGreaterThan(24);
  const unbroken = recordingOf([[0, 300]]);
  expect(total(await run(unbroken))).toBeGreaterThan(secondsOf(unbroken.length) + 10);
});

test('long silences are not heard', async () => {
  const { windowSeconds } = await run(
    recordingOf([
      [9000, 10],
      [600, 10],
      [9000, 0],
    ]),
  );
  expect(windowSeconds).toHaveLength(1);
  expect(windowSeconds[0]).toBeLessThan(9);
});

test('a time range gives its own words, and one past the end is refused', async () => {
  const frames = recordingOf([[0, 100]]);
  const { words, durationSeconds } = await run(frames, { range: { startSeconds: 3.2, endSeconds: 4.16 } });
  expect([words.map((word) => word.text), durationSeconds]).toEqual([[' w11', ' w12', ' w13'], 32]);
  await expect(run(frames, { range: { startSeconds: 40, endSeconds: 50 } })).rejects.toThrow(/time range/);
});

test('remembered replacements are made, across words too', async () => {
  const { words } = await run(recordingOf([[5, 4]]), { replacements: [{ from: 'W2 w3', to: 'Sotto' }] });
  expect(
    words
      .map((word) => word.text)
      .join('')
      .trim(),
  ).toBe('w1 Sotto w4');
});

test('an overlap in "no, no, no" keeps each once, though the two readings drift', () => {
  const nos = (from, to, drift) =>
    Array.from({ length: to - from }, (_, index) => ({
      text: ' no,',
      start: 0.3 * (from + index) + drift,
      end: 0.3 * (from + index + 1) + drift,
    }));
  for (const drift of [-0.1, 0, 0.1]) expect(mergeOverlap(nos(0, 10, 0), nos(1, 20, drift))).toHaveLength(20);
});

test('an event stream gives what was reported before a failure, and aborts the work when its reader leaves', async () => {
  const seen = [];
  const failing = eventStream(async (emit) => {
    [1, 2].forEach((event) => emit(event));
    throw new Error('broken');
  });
  await expect(async () => {
    for await (const event of failing) seen.push(event);
  }).rejects.toThrow('broken');
  expect(seen).toEqual([1, 2]);

  let workSignal;
  const endless = eventStream((emit, signal) => new Promise(() => ((workSignal = signal), emit(1))));
  await endless.next();
  await endless.return();
  expect(workSignal.aborted).toBe(true);
});
