import { closeSync, openSync, readFileSync, renameSync, writeFileSync, writeSync } from 'node:fs';
import { wavHeader } from '../../src/audio/copies/wav.ts';
import type * as Media from '../harness/media.ts';
import { ffmpeg, record } from '../support/system-ffmpeg.ts';
import { expect, test } from '../support/test.ts';

const WORDS = /rather cold.?hearted and rather selfish/i;
const PICTURE = '-f lavfi -i color=s=32x32:r=5:d=6';

const FORMS: Record<string, [options: string, streamMuxer?: string]> = {
  'studio.wav': ['-ar 96000 -ac 2 -c:a pcm_s24le'],
  'rf64.wav': ['-c:a pcm_f32le -rf64 always'],
  'telephone.wav': ['-ar 8000 -c:a pcm_mulaw'],
  'telephone.ul': ['-ar 8000'],
  'streamed.wav': ['-ar 22050', 'wav'],
  'opposed.wav': ['-filter_complex asplit[a][b];[b]aeval=-val(0)[c];[a][c]amerge'],
  'right.flac': ['-af pan=stereo|FR=c0'],
  'centre.ac3': ['-af pan=5.1|c2=c0'],
  'faint.flac': ['-af volume=0.01'],
  'offset.aiff': ['-af aeval=0.3+val(0)/2'],
  'dictation.wma': ['-b:a 64k'],
  'lossless.caf': ['-c:a alac'],
  'live.webm': ['-live 1', 'webm'],
  'camera.mov': [`${PICTURE} -c:a pcm_s16be`],
  'television.ts': [`${PICTURE} -output_ts_offset 5000`],
  'second-track.mkv': ['-i @french -map 1 -map 0 -disposition:a:0 0 -disposition:a:1 default'],
  'memo.m4a': ['-ar 44100'],
};

test('one clip gives its words in every form and under any name', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const paths = Object.entries(FORMS).map(([name, [options, muxer]]) => record(name, `-i @sentence ${options}`, muxer));
  for (const [made, name] of [
    ['a.m4a', 'really-m4a.mp3'],
    ['a.m4a', 'nameless'],
    ['a.mp3', `-i "l'été" 録音 %03d #2.MP3`],
  ]) {
    paths.push(test.info().outputPath(name));
    renameSync(record(made, '-i @sentence'), paths.at(-1));
  }
  for (const path of paths) {
    await choose(path);
    const { text, words, warnings } = await run(({ transcribeWithWarnings, files }) =>
      transcribeWithWarnings(files[0]),
    );
    expect.soft(text, path).toMatch(WORDS);
    expect.soft(words[0]?.start, path).toBeLessThan(0.6);
    expect.soft(warnings, path).toEqual([]);
  }
});

test('an interview keeps the speaker on the far quieter microphone', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const sides = '[0]apad=whole_dur=12[near];[1]volume=-30dB,adelay=3500,apad=whole_dur=12[far];[near][far]amerge';
  await choose(record('interview.flac', `-i @short -i @sentence -filter_complex ${sides}`));
  const { text } = await run(({ transcribeWithWarnings, files }) => transcribeWithWarnings(files[0]));
  expect(text).toMatch(/young man/i);
  expect(text).toMatch(WORDS);
});

test('a damaged file gives the words on both sides, at their times, and says where', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const parts = '[0]apad=whole_dur=40[first];[first][1]concat=v=0:a=1[speech];anoisesrc=a=0.002:seed=1[hiss]';
  const mix = `-i @short -i @sentence -filter_complex ${parts};[speech][hiss]amix=duration=first`;
  for (const [name, options] of [
    ['a.mp3', '-b:a 64k'],
    ['a.m4a', '-aac_coder fast'],
    ['a.opus', '-b:a 96k -vbr off'],
    ['a.webm', '-vbr off'],
  ]) {
    const path = record(name, `${mix} ${options}`);
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill('damage', Math.round(bytes.length * 0.3), Math.round(bytes.length * 0.7)));
    await choose(path);
    const { text, words, warnings } = await run(({ transcribeWithWarnings, files }) =>
      transcribeWithWarnings(files[0]),
    );
    expect.soft(text, name).toMatch(/young man.*selfish/i);
    expect.soft(Math.abs(words.find((word) => /unless/i.test(word.text))?.start - 40.3), name).toBeLessThan(0.4);
    expect.soft(warnings, name).toEqual([expect.stringMatching(/damaged near 0:1[2-4]/)]);
  }
});

test('ten hours in over 4 GB give words at the far end, and 25 hours are refused', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  /** A sparse 64-bit WAV file whose header's sizes have wrapped round, with speech at its end. */
  function silenceThenSpeech(seconds: number) {
    const path = test.info().outputPath(`${seconds}.wav`);
    const header = Buffer.from(wavHeader(seconds * 16_000 * 4));
    header.writeUint16LE(3, 20);
    header.writeUint32LE(16_000 * 8, 28);
    header.writeUint16LE(8, 32);
    header.writeUint16LE(64, 34);
    const speech = ffmpeg('-i @sentence -ar 16000 -f f64le -');
    const file = openSync(path, 'w');
    writeSync(file, header);
    writeSync(file, speech, 0, speech.length, header.length + seconds * 16_000 * 8);
    closeSync(file);
    return path;
  }
  await choose(silenceThenSpeech(36_000), silenceThenSpeech(90_000));
  expect(await run(({ openMedia, files }) => openMedia(files[1]).catch((error) => error.problem.code))).toBe(
    'media/too-long',
  );
  expect(await run(({ files }) => files[0].size)).toBeGreaterThan(2 ** 32);
  const { text, words, warnings } = await run(({ transcribeWithWarnings, files }) => transcribeWithWarnings(files[0]));
  expect(text).toMatch(WORDS);
  expect(Math.abs(words[0].start - 36_000.3)).toBeLessThan(0.3);
  expect(warnings).toEqual([]);
});
