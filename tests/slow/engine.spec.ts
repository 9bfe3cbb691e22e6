import { execFileSync } from 'node:child_process';
import { expect, fixturePath, test } from '../support/test.ts';

const inputs = (...names) => names.flatMap((name) => ['-i', fixturePath(`speech/${name}.opus`)]);

async function transcribe(openHarness, ffmpegOptions, options) {
  const path = test.info().outputPath('speech.flac');
  execFileSync('ffmpeg', ['-v', 'error', ...ffmpegOptions, '-ar', '16000', path]);
  const harness = await openHarness('engine');
  await harness.choose(path);
  return harness.run(({ transcribe, files }, changes) => transcribe(files[0], changes), options);
}

test('the language comes from the speech, not from a long opening without any', async ({ openHarness }) => {
  const hiss = ['-f', 'lavfi', '-i', 'anoisesrc=d=70:a=0.05:seed=1'];
  const { transcript, words } = await transcribe(openHarness, [
    ...hiss,
    ...inputs('spanish'),
    '-filter_complex',
    'concat=2:0:1',
  ]);
  expect(transcript.language).toBe('es');
  expect(words[0].start).toBeGreaterThan(69.9);
  expect(words[0].start).toBeLessThan(71);
});

test('a mixed recording gets each part in its own language', async ({ openHarness }) => {
  const padded = '[0]apad=pad_dur=1[a];[1]apad=pad_dur=1[b];[a][b][2]concat=3:0:1';
  const sources = [...inputs('french', 'sentence', 'spanish'), '-filter_complex', padded];
  const { transcript, text } = await transcribe(openHarness, sources, { language: 'mixed' });
  expect([...new Set(transcript.segments.map((segment) => segment.language))]).toEqual(['fr', 'en', 'es']);
  expect(text).toMatch(/serveur.*rather selfish.*servidor/s);
});

test('with the previous text as context, windows still join into the whole', async ({ openHarness }) => {
  const sources = [...inputs('passage', 'english-phone'), '-filter_complex', 'concat=2:0:1'];
  const { text, windows } = await transcribe(openHarness, sources, { usePreviousText: true });
  expect(windows.length).toBeGreaterThan(1);
  for (const phrase of ['leisure to consider', 'amiable himself', 'configuration files', 'standard telephone']) {
    expect(text.split(phrase)).toHaveLength(2);
  }
});

test('speech with no pause goes through overlapping windows, and no word is lost or doubled', async ({
  openHarness,
}) => {
  const unbroken = 'concat=2:0:1,silenceremove=stop_periods=-1:stop_duration=0.04:stop_threshold=-36dB';
  const { text, windows } = await transcribe(openHarness, [
    ...inputs('passage', 'english-phone'),
    '-filter_complex',
    unbroken,
  ]);
  expect(windows[0].checkpoint.streams[0].heldWords.length).toBeGreaterThan(5);
  // The windows share the audio from "You have also installed" to "get started".
  expect(text).toMatch(
    /open.source \w+\. You have .{10,30} set of sample sounds and configuration files that should help you get started\. Like a/i,
  );
});

test('small gives the words too', async ({ openHarness }) => {
  const { text } = await transcribe(openHarness, inputs('sentence'), { model: 'small' });
  expect(text).toMatch(/^Unless to be rather cold.hearted and rather selfish is to be ill.disposed/i);
});
