import { expect, test } from 'vitest';
import { describeJob } from '../../../src/app/jobs/describe-job.ts';
import { advance, STARTING } from '../../../src/workspace/progress.ts';
import { pairFiles } from '../../../src/app/library/pair-files.ts';
import { safeFileName } from '../../../src/app/ui/save-file.ts';
import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { metadataOf } from './examples.ts';

const pairsOf = (...names) =>
  pairFiles(names.map((name) => new File([], name))).map(({ transcript, media }) => [transcript?.name, media?.name]);

test('transcripts go with the media of their name, and other media is left to be transcribed', () => {
  expect(pairsOf('talk.mp4', 'talk.2.mp4', 'talk.2.en.SRT', 'notes.vtt')).toEqual([
    ['talk.2.en.SRT', 'talk.2.mp4'],
    ['notes.vtt', undefined],
    [undefined, 'talk.mp4'],
  ]);
  expect(pairsOf('a.wav', 'b.json')).toEqual([['b.json', 'a.wav']]);
});

test('a title makes a file name that names no folder', () => {
  expect(safeFileName('../a/b: "c"?\n.txt')).toBe('_a_b_ _c___.txt');
  expect(safeFileName(' .. ')).toBe('untitled');
});

test('time left follows the pace since the job resumed, within its range', () => {
  const options = { ...DEFAULT_JOB_OPTIONS, range: { startSeconds: 1000, endSeconds: 2000 } };
  const item = {
    metadata: metadataOf('a', { options, job: { state: 'queued', doneSeconds: 1400 } }),
    transcript: { duration: 9000 },
  };
  const ready = advance(STARTING, { type: 'ready' }, 1300, 5000);
  const progress = advance(ready, { type: 'window' }, 1400, 25_000);
  expect(describeJob(item, progress, 'turn')).toEqual({
    text: 'Transcribing',
    detail: '40%, about 2 min left',
    fraction: 0.4,
  });
});

test('a recording of unknown length shows how far the job is, and no estimate', () => {
  const item = {
    metadata: metadataOf('a', { job: { state: 'queued', doneSeconds: 90 } }),
    transcript: { duration: 90 },
  };
  const progress = { stage: 'transcribing', draft: '', pace: 3 };
  expect(describeJob(item, progress, 'turn')).toEqual({ text: 'Transcribing', detail: '1:30 done' });
});
