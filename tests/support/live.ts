import { readFileSync, writeFileSync } from 'node:fs';
import { launchChromium } from '../../cli/chromium.ts';
import { wavHeader } from '../../src/audio/copies/wav.ts';
import { presetSettings } from './library.ts';
import { buildSiteOnce, expect, fixturePath, test as base } from './test.ts';

/** A loaded machine makes the fake microphone drop sound, so the sentence is looped until it has been heard whole. */
export const SENTENCE = /rather cold.*rather selfish/i;
const ALLOW = '--use-fake-ui-for-media-stream';
export const PATIENCE = { timeout: 240_000 };

/** The sentence and a pause, as 16-bit samples at the rate. */
export function sentenceAt(rate) {
  const source = new Int16Array(new Uint8Array(readFileSync(fixturePath('speech/sentence.wav')).subarray(44)).buffer);
  return Int16Array.from({ length: Math.round((source.length / 16_000 + 2) * rate) }, (_, at) => {
    const place = (at * 16_000) / rate;
    const [before = 0, after = 0] = source.subarray(Math.floor(place), Math.floor(place) + 2);
    return before + (after - before) * (place % 1);
  });
}

function wavOf(samples, rate) {
  const header = Buffer.from(wavHeader(samples.length));
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(2 * rate, 28);
  return Buffer.concat([header, new Uint8Array(samples.buffer)]);
}

/** Runs in the page. Chromium's fake device has one rate whatever its file's, so it is made to state the file's. */
function watchDevices(rate) {
  const watched = (window.watched = { tracks: [], rates: [], locks: [] });
  const { getSettings } = MediaStreamTrack.prototype;
  MediaStreamTrack.prototype.getSettings = function () {
    return { ...getSettings.call(this), sampleRate: rate };
  };
  const { createMediaStreamSource } = AudioContext.prototype;
  AudioContext.prototype.createMediaStreamSource = function (stream) {
    watched.tracks.push(...stream.getAudioTracks());
    watched.rates.push(this.sampleRate);
    return createMediaStreamSource.call(this, stream);
  };
  // A headless browser has no screen to keep awake, and refuses.
  WakeLock.prototype.request = async () => {
    const lock = { released: false, release: async () => void (lock.released = true) };
    watched.locks.push(lock);
    return lock;
  };
}

export const test = base.extend({
  /** Opens the first screen, with the tiny model, in a browser whose microphone loops the samples. */
  openWithMicrophone: async ({ baseURL }, use, testInfo) => {
    await buildSiteOnce();
    const browsers = [];
    await use(async ({ rate = 48_000, samples = sentenceAt(rate), settings = {}, permission = ALLOW } = {}) => {
      const path = testInfo.outputPath('microphone.wav');
      writeFileSync(path, wavOf(samples, rate));
      const devices = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${path}`];
      browsers.push(await launchChromium({ args: [permission, ...devices] }));
      const context = await browsers.at(-1).newContext({ baseURL, serviceWorkers: 'block' });
      await context.addInitScript(watchDevices, rate);
      const page = await context.newPage();
      await presetSettings(page, { model: 'tiny', ...settings });
      await page.goto('./');
      return page;
    });
    await Promise.all(browsers.map((browser) => browser.close()));
  },
});

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The captions as a screen reader is given them. */
export const committedText = (page) =>
  page
    .getByRole('log')
    .locator('span:not([aria-hidden])')
    .allTextContents()
    .then((phrases) => phrases.join(''));

export const captionsMatch = (page, pattern) => expect.poll(() => committedText(page), PATIENCE).toMatch(pattern);

export async function recordedSeconds(page) {
  const [minutes, seconds] = (await page.getByRole('timer').textContent()).split(':').map(Number);
  return 60 * minutes + seconds;
}

/** As the browser does when a device goes away. */
export function loseTrack(page, index) {
  return page.evaluate((at) => {
    const track = window.watched.tracks.at(at);
    track.stop();
    track.dispatchEvent(new Event('ended'));
  }, index);
}

/** Seeks the open recording's player to its middle and plays from there. Gives its length. */
export async function expectPlayable(page) {
  const player = page.locator('audio, video').first();
  await expect.poll(() => player.evaluate((media) => media.readyState)).toBeGreaterThan(0);
  const seconds = await player.evaluate((media) => media.duration);
  await player.evaluate((media) => ((media.currentTime = media.duration / 2), media.play()));
  await expect.poll(() => player.evaluate((media) => media.currentTime)).toBeGreaterThan(seconds / 2 + 0.2);
  expect(await player.evaluate((media) => media.played.start(0))).toBeCloseTo(seconds / 2, 0);
  return seconds;
}
