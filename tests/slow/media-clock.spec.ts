import { createChannelSplitter } from '../../src/audio/mixdown.ts';
import type * as Media from '../harness/media.ts';
import { ffmpeg, record } from '../support/system-ffmpeg.ts';
import { expect, test } from '../support/test.ts';

const PICTURE = '-f lavfi -i color=s=32x32:r=5:d=40';

/** A hum with a beep. The hiss over its first third makes a variable bit rate vary. */
function beepAt(seconds: number) {
  const sound = `0.02*sin(1900*t)+0.7*sin(6000*t)*gte(t,${seconds})+0.1*random(0)*lt(t,${seconds / 3})`;
  return `-f lavfi -i aevalsrc='${sound}':s=16000:d=${seconds + 5}`;
}

test('slices join into what one pass of another ffmpeg build decodes', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  const speech = record('speech.wav', '-stream_loop 13 -i @sentence -ar 44100');
  const paths = [
    speech,
    record('variable.mp3', `-i ${speech} -q:a 7`),
    record('headless.mp3', `-i ${speech} -q:a 7`, 'mp3'),
    record('indexed.m4a', `-i ${speech} -aac_coder fast`),
    record('bare.aac', `-i ${speech} -aac_coder fast`),
    record('pages.opus', `-i ${speech} -compression_level 0`),
    record('milliseconds.mka', `-i ${speech} -c:a flac -frame_size 1000`),
    record('live.webm', `-i ${speech} -compression_level 0 -live 1`, 'webm'),
    record('broadcast.ts', `-i ${speech}`),
  ];
  for (const path of paths) {
    await choose(path);
    const encoded = await run(async ({ openMedia, files }) => {
      const source = await openMedia(files[0]);
      const parts = [];
      for await (const { samples } of source.slices(0)) parts.push(samples);
      source.close();
      const reader = new FileReader();
      reader.readAsDataURL(new Blob(parts));
      await new Promise((resolve) => (reader.onload = resolve));
      return reader.result.split(',')[1];
    });
    const ours = new Float32Array(new Uint8Array(Buffer.from(encoded, 'base64')).buffer);
    const [onePass] = createChannelSplitter(1)(
      new Float32Array(new Uint8Array(ffmpeg(`-i ${path} -ar 16000 -f f32le -`)).buffer),
    );
    expect.soft(ours.length, path).toBe(onePass.length);
    // A slip of one sample makes a difference a hundred times this.
    const difference = ours.reduce((most, value, index) => Math.max(most, Math.abs(value - onePass[index])), 0);
    expect.soft(difference, path).toBeLessThan(0.001);
  }
});

test('the player sounds a beep at the time that decoding gives it', async ({ openHarness }) => {
  const { page, choose, run } = await openHarness<typeof Media>('media');
  await page.mouse.click(400, 400);
  const cases = [
    {
      name: 'variable.mp3',
      options: `${beepAt(600)} -q:a 0 -compression_level 9 -reservoir 0`,
      seconds: 600,
      copied: true,
    },
    { name: 'bare.aac', options: `${beepAt(120)} -q:a 0.5 -aac_coder fast`, seconds: 120, copied: true },
    { name: 'offset.webm', options: `${beepAt(30)} -output_ts_offset 7`, seconds: 30, copied: true },
    { name: 'late.mp4', options: `${PICTURE} -itsoffset 3 ${beepAt(30)}`, seconds: 33, copied: false },
    {
      name: 'late.ts',
      options: `${PICTURE} -itsoffset 3 ${beepAt(30)} -c:v libx264`,
      seconds: 33,
      copied: true,
      picture: true,
    },
    { name: 'gap.webm', options: `${beepAt(30)} -af asetpts=PTS+4*gt(T\\,10)/TB`, seconds: 34, copied: false },
    { name: 'dictation.wma', options: `${beepAt(30)} -b:a 32k`, seconds: 30, copied: true },
  ];
  for (const { name, options, seconds, copied, picture } of cases) {
    await choose(record(name, options));
    const found = await run(
      async ({ files: [file], readSlices, needsPlayableCopy, makePlayable, playerBeepSeconds }) => {
        const { beepSeconds, seconds: durationSeconds } = await readSlices(file);
        const copy = (await needsPlayableCopy(file, {})) && (await makePlayable(file, { durationSeconds }));
        return {
          beepSeconds,
          copy: copy && copy.type,
          playerSeconds: await playerBeepSeconds(copy || file, beepSeconds - 1),
        };
      },
    );
    expect.soft(Math.abs(found.beepSeconds - seconds), name).toBeLessThan(0.15);
    expect.soft(Math.abs(found.playerSeconds - found.beepSeconds), name).toBeLessThan(0.1);
    expect.soft(Boolean(found.copy), name).toBe(copied);
    if (picture) expect.soft(found.copy, name).toBe('video/mp4');
  }
});
