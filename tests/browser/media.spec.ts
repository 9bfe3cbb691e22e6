import { readFile, truncate, writeFile } from 'node:fs/promises';
import { wavHeader } from '../../src/audio/copies/wav.ts';
import type * as Media from '../harness/media.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const speech = (await readFile(fixturePath('speech/sentence.wav'))).subarray(-160_000);

async function speechFile(repeats: number) {
  const path = test.info().outputPath('speech.wav');
  await writeFile(path, [wavHeader((repeats * speech.length) / 2), ...Array(repeats).fill(speech)]);
  return path;
}

async function silentFile(hours: number) {
  const path = test.info().outputPath('silence.wav');
  await writeFile(path, wavHeader(hours * 3600 * 16_000));
  await truncate(path, 44 + hours * 3600 * 32_000);
  return path;
}

test('a resumed read gives the slices of an unbroken one, with or without shared memory', async ({ openHarness }) => {
  const path = await speechFile(21);
  const isolated = await openHarness<typeof Media>('media');
  await isolated.choose(path);
  const whole = await isolated.run(({ readSlices, files }) => readSlices(files[0]));
  expect(whole.seconds).toBe(105);
  const resumed = await isolated.run(({ readSlices, files }) => readSlices(files[0], 1_100_000));
  expect(resumed.slices).toEqual(whole.slices.slice(2));

  const plain = await openHarness<typeof Media>('media', (_request, response, next) => {
    response.removeHeader('Cross-Origin-Opener-Policy');
    next();
  });
  await plain.choose(path);
  expect(await plain.run(() => crossOriginIsolated)).toBe(false);
  expect(await plain.run(({ readSlices, files }) => readSlices(files[0]))).toEqual(whole);
});

test('closing keeps the worker for the next file, and aborting ends every worker', async ({ openHarness }) => {
  const { page, choose, run } = await openHarness<typeof Media>('media');
  const started: string[] = [];
  page.on('worker', (worker) => started.push(worker.url()));
  await choose(await speechFile(1), await silentFile(10), fixturePath('speech/short.txt'));

  const outcome = await run(async ({ files: [short, long, text], readSlices, openMedia }) => {
    await readSlices(short);
    const refusal = await openMedia(text).catch((error) => error.problem.code);
    const controller = new AbortController();
    const source = await openMedia(long, { signal: controller.signal });
    await source.slices(0).next();
    const farSlice = source.slices(9 * 3600 * 16_000).next();
    setTimeout(() => controller.abort(), 500);
    return [refusal, await farSlice.catch((error) => error.name)];
  });
  expect(outcome).toEqual(['media/not-media', 'AbortError']);
  expect(started.filter((url) => url.includes('media.worker'))).toHaveLength(1);
  expect(started.some((url) => url.includes('ffmpeg.worker'))).toBe(true);
  await expect.poll(() => page.workers().length).toBe(0);
});

test('preloading outlasts other readers that close or are cancelled', async ({ openHarness }) => {
  const { choose, run } = await openHarness<typeof Media>('media');
  await choose(await speechFile(1));
  const outcomes = await run(async ({ files: [file], openMedia, preloadMedia }) => {
    const source = await openMedia(file);
    const preloaded = preloadMedia();
    source.close();
    const controller = new AbortController();
    const opened = openMedia(file, { signal: controller.signal });
    controller.abort();
    return (await Promise.allSettled([preloaded, opened])).map(({ status }) => status);
  });
  expect(outcomes).toEqual(['fulfilled', 'rejected']);
});
