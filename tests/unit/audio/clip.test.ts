import { expect, test } from 'vitest';
import { cutClip } from '../../../src/audio/copies/clip.ts';
import { addSubtitleTrack } from '../../../src/audio/copies/subtitle-track.ts';
import { makeTrainingSet } from '../../../src/audio/copies/training-set.ts';
import { probeMedia } from '../../../src/audio/probe.ts';
import { allText } from '../../support/all-text.ts';
import { convert, run } from '../../support/node-ffmpeg.ts';
import { spoken } from '../formats/samples.ts';

const taskFor = async (file) => ({ run, media: await probeMedia(run, file), onSeconds() {} });
const range = (startSeconds, endSeconds) => ({ startSeconds, endSeconds });
const textOf = async ({ blob }) => allText(new Uint8Array(await blob.arrayBuffer()));
/** A tone from 3 s to 5 s. */
const TONE = '-f lavfi -i aevalsrc=0.5*sin(3000*t)*gte(t\\,3)*lt(t\\,5):d=7:s=22050 -metadata title=Zora';

test.each([
  ['wav', '-ac 2', 2],
  ['mp3', '-q:a 5', 1],
  ['ogg', '-c:a libvorbis', 1],
  ['mp4', '-c:a aac', 1],
])('a clip of %s keeps the clock, is silent where asked, and has no tags', async (muxer, options, channels) => {
  const task = await taskFor(await convert(`${TONE} ${options}`, muxer));
  const clip = await cutClip(task, range(2, 6), [range(4, 4.5), range(3.5, 4.2), range(0, 2.1), range(9, 10)]);
  const samples = new Int16Array(await clip.blob.slice(44).arrayBuffer());
  const tenth = 4800 * channels;
  const heard = Array.from({ length: Math.round(samples.length / tenth) }, (_, index) => {
    const middle = samples.subarray((index + 0.3) * tenth, (index + 0.7) * tenth);
    return middle.some((sample) => Math.abs(sample) > 3000) ? 'x' : '.';
  });
  expect(heard.join('')).toBe('..........xxxxx..........xxxxx..........');
  expect(samples.subarray(15 * tenth, 25 * tenth).every((sample) => sample === 0)).toBe(true);
  expect((await probeMedia(run, new File([clip.blob], 'clip.wav'))).info).toMatchObject({
    durationSeconds: 4,
    tracks: [{ channels }],
  });
  expect(await textOf(clip)).not.toContain('Zora');
});

test('a passage past the end is refused', async () => {
  await expect(cutClip(await taskFor(await convert(TONE, 'wav')), range(20, 21), [])).rejects.toThrow(/no sound/);
});

test('a bare subtitled video loses the tags and subtitles of its original', async () => {
  const cue = (text) => new Blob([`1\n00:00:00,000 --> 00:00:01,000\n${text}\n`]);
  const sources = '-f lavfi -i color=s=16x16:d=1:r=2 -f lavfi -i sine=d=1 -i /input/old.srt -map 0 -map 1 -map 2';
  const options = `${sources} -c:v mpeg4 -c:a flac -c:s copy -metadata title=Zora -metadata:s:a title=Xanten`;
  const task = await taskFor(await convert(options, 'matroska', { 'old.srt': cue('Quill') }));
  const names = async (privacy) =>
    (await textOf(await addSubtitleTrack(task, cue('Ours'), 'en', privacy))).match(/Zora|Xanten|Quill|Ours/g).sort();
  expect(await names({})).toEqual(['Ours', 'Quill', 'Xanten', 'Zora']);
  expect(await names({ bare: true })).toEqual(['Ours']);
});

test('a fine-tuning set leaves out the clips in which a name is heard', async () => {
  const task = await taskFor(await convert('-f lavfi -i sine=d=45:r=8000', 'wav'));
  const text = await textOf(
    await makeTrainingSet(task, spoken(['First one.', 'Second one.'], { pauseSeconds: 40 }), [range(1, 1.4)]),
  );
  expect(text).toContain('Second one.');
  expect(text).not.toMatch(/First|00002/);
});
