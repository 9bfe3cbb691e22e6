import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { ALL_TRACKS } from '../../src/audio/types.ts';
import type * as Media from '../harness/media.ts';
import { ffmpeg, record } from '../support/system-ffmpeg.ts';
import { expect, test } from '../support/test.ts';

const VIDEO = '-f lavfi -i color=s=320x180:r=5:d=5 -i @sentence';

function streamsOf(path: string) {
  return JSON.parse(execFileSync('ffprobe', ['-v', 'error', '-of', 'json', '-show_streams', path]).toString()).streams;
}

test('each kind of video takes a subtitle track and burnt-in captions', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const upright = record('upright.mp4', VIDEO);
  const cases = [
    [record('phone.mp4', `-i ${upright} -c copy -metadata:s:v rotate=90`), 'mp4', [180, 320]],
    [record('camera.mov', `${VIDEO} -c:a pcm_s16le`), 'mov', [320, 180]],
    [record('screen.webm', `${VIDEO} -c:v libvpx -live 1`, 'webm'), 'webm', [320, 180]],
    [record('old.avi', `${VIDEO} -bf 2 -aspect 8:3`), 'mkv', [480, 180]],
    [record('television.ts', `${VIDEO} -output_ts_offset 900`), 'mkv', [320, 180]],
  ];
  for (const [path, extension, size] of cases) {
    await choose(path);
    const copies = await run(async ({ withCopier, files }) => {
      const subtitles = new Blob(['1\n00:00:02,000 --> 00:00:03,000\nGrüße\n']);
      const captions = [{ start: 2, end: 3, lines: [{ text: 'Grüße', colour: 'white' }] }];
      const style = { size: 'large', position: 'bottom', language: 'de' };
      const made = await withCopier(files[0], {}, async (copier) => [
        await copier.addSubtitleTrack(subtitles, 'de'),
        await copier.burnCaptions(captions, style),
      ]);
      return Promise.all(
        made.map(async ({ blob, extension }) => [extension, [...new Uint8Array(await blob.arrayBuffer())]]),
      );
    });
    const [subtitled, burnt] = copies.map(([extension, bytes], index) => {
      const copy = test.info().outputPath(`copy-${index}.${extension}`);
      writeFileSync(copy, Buffer.from(bytes));
      return copy;
    });

    expect.soft(copies[0][0], path).toBe(extension);
    const pixelsOf = (file) => ffmpeg(`-i ${file} -map 0:v -fps_mode passthrough -f md5 -`).toString();
    expect.soft(pixelsOf(subtitled), path).toBe(pixelsOf(path));
    expect.soft(ffmpeg(`-i ${subtitled} -f srt -`).toString(), path).toMatch(/00:00:02,0\d\d --> .*\s+Grüße/);
    expect.soft(streamsOf(subtitled)[2].tags.language, path).toMatch(/deu|ger/);

    const [picture, sound] = streamsOf(burnt);
    expect
      .soft([picture.width, picture.height, picture.side_data_list, sound.codec_name], path)
      .toEqual([...size, undefined, 'aac']);
    const inked = (seconds) =>
      ffmpeg(`-i ${burnt} -ss ${seconds} -frames:v 1 -pix_fmt gray -f rawvideo -`).some((value) => value > 128);
    expect.soft([1.5, 2.3, 3.3].map(inked), path).toEqual([false, true, false]);
  }
});

test('burnt-in captions keep the sound of every track that was transcribed', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const tones = '-f lavfi -i sine=d=1,apad=whole_dur=4 -f lavfi -i sine=d=1,adelay=2500,apad=whole_dur=4';
  await choose(record('people.mkv', `-f lavfi -i color=s=320x180:r=5:d=4 ${tones} -map 0 -map 1 -map 2`));
  const bytes = await run(async ({ withCopier, files }, track) => {
    const style = { size: 'large', position: 'bottom', language: 'en' };
    const captions = [{ start: 2, end: 3, lines: [{ text: 'Hello', colour: 'white' }] }];
    const { blob } = await withCopier(files[0], { track }, (copier) => copier.burnCaptions(captions, style));
    return [...new Uint8Array(await blob.arrayBuffer())];
  }, ALL_TRACKS);
  const copy = test.info().outputPath('copy.mp4');
  writeFileSync(copy, Buffer.from(bytes));
  const isLoud = (seconds) => ffmpeg(`-i ${copy} -ss ${seconds} -t 0.2 -f u8 -`).some((value) => value > 134);
  expect([0.4, 1.6, 3].map(isLoud)).toEqual([true, false, true]);
});
