import { execFileSync } from 'node:child_process';
import { jobFinished } from '../support/library.ts';
import {
  captionsMatch,
  committedText,
  expectPlayable,
  loseTrack,
  PATIENCE,
  press,
  recordedSeconds,
  SENTENCE,
  test,
} from '../support/live.ts';
import { expect, fixturePath } from '../support/test.ts';

function samplesOf(...input) {
  const bytes = execFileSync('ffmpeg', ['-v', 'error', ...input, '-f', 's16le', '-ac', '1', '-ar', '48000', '-'], {
    maxBuffer: 2 ** 26,
  });
  return new Int16Array(new Uint8Array(bytes).buffer);
}

test('it detects the language, and translates from the moment that it is asked to', async ({ openWithMicrophone }) => {
  const samples = samplesOf('-i', fixturePath('speech/spanish.opus'), '-af', 'apad=pad_dur=2');
  const page = await openWithMicrophone({ samples, settings: { model: 'base', speakers: 'off' } });
  await press(page, 'Live captions');
  await captionsMatch(page, /el problema/i);
  await expect(page.getByRole('log')).toHaveAttribute('lang', 'es');
  await press(page, 'Options');
  await page.getByLabel('Translate into English').check();
  await captionsMatch(page, /el problema.*the problem/i);
  await expect(page.getByRole('log')).toHaveAttribute('lang', 'en');
});

test('noise gives no text, and is recorded as WAV where there is no Opus encoder', async ({ openWithMicrophone }) => {
  const page = await openWithMicrophone({ samples: samplesOf('-f', 'lavfi', '-i', 'anoisesrc=a=0.05:seed=1:d=5') });
  await page.route(/live-audio\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `delete self.AudioEncoder;${await response.text()}` });
  });
  await press(page, 'Live captions');
  await expect(page.getByText('Waiting for speech')).toBeVisible(PATIENCE);
  await expect.poll(() => recordedSeconds(page), PATIENCE).toBeGreaterThan(7);
  // Leaving the screen stops the captions too.
  await page.getByRole('link', { name: 'Library' }).click();
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  expect(await page.evaluate(() => window.watched.tracks[0].readyState)).toBe('ended');
  expect(await expectPlayable(page)).toBeGreaterThan(7);
  await expect(page.locator('.ProseMirror')).not.toContainText(/[a-z]/i);
  const start = await page
    .locator('audio, video')
    .first()
    .evaluate(async (media) => (await (await fetch(media.src)).text()).slice(0, 4));
  expect(start).toBe('RIFF');
});

test('a call mixes shared sound with the microphone, and goes on when sharing ends', async ({ openWithMicrophone }) => {
  const page = await openWithMicrophone({ settings: { speakers: 'off' } });
  // Nothing can be picked in a headless browser. The speech is given as the share, and the microphone is silent.
  await page.evaluate(() => {
    const devices = navigator.mediaDevices;
    const getUserMedia = devices.getUserMedia.bind(devices);
    devices.getDisplayMedia = ({ audio }) => getUserMedia({ audio });
    devices.getUserMedia = async () => new AudioContext().createMediaStreamDestination().stream;
  });
  await press(page, 'Live captions');
  await expect(page.getByText('Waiting for speech')).toBeVisible(PATIENCE);
  await press(page, 'Options');
  await page.getByLabel('Listen to').selectOption('Both, for a call');
  await captionsMatch(page, SENTENCE);
  await loseTrack(page, -1);
  await expect(page.getByRole('alert')).toContainText('no longer shared');
  const seconds = await recordedSeconds(page);
  await expect.poll(() => recordedSeconds(page)).toBeGreaterThan(seconds + 1);
});

test('the view takes a size, colours, the full screen and a floating window', async ({ openWithMicrophone }) => {
  const page = await openWithMicrophone({ settings: { speakers: 'off' } });
  const stored = { 'live-size': 3, 'live-colours': 'yellow-on-black', 'live-microphone': 'one-that-is-gone' };
  await page.evaluate((version1) => {
    for (const [name, value] of Object.entries(version1))
      localStorage.setItem(`sotto.${name}`, JSON.stringify({ version: 1, value }));
  }, stored);
  await press(page, 'Live captions');
  await expect(page.getByRole('log')).toHaveCSS('font-size', '48px');
  await expect(page.getByRole('log')).toHaveCSS('color', 'rgb(255, 233, 77)');
  await press(page, 'Smaller text');
  await expect(page.getByRole('log')).toHaveCSS('font-size', '38px');

  await press(page, 'Full screen');
  await expect(page.locator(':fullscreen [role=log]')).toHaveCount(1);
  await press(page, 'Full screen');
  await expect(page.locator(':fullscreen')).toHaveCount(0);

  await captionsMatch(page, SENTENCE);
  await press(page, 'Floating window');
  const floating = () =>
    page.evaluate(() => {
      const { window } = documentPictureInPicture;
      const log = window?.document.querySelector('[role=log]');
      return log ? `${window.getComputedStyle(log).color} ${window.document.body.textContent}` : '';
    });
  await expect.poll(floating, PATIENCE).toMatch(/^rgb\(255, 233, 77\).*rather selfish/is);
  await press(page, 'Pause');
  await expect.poll(floating).toContain('Paused');
  await press(page, 'Stop and save');
  await expect.poll(floating).toBe('');
  expect(await committedText(page)).toMatch(SENTENCE);

  await page.getByRole('button', { name: 'Transcribe again with the Balanced model' }).click();
  await expect(page.getByRole('main')).toContainText('(again)');
  await jobFinished(page);
  await expect(page.getByRole('main')).toContainText(/Balanced model/);
  await expect(page.getByRole('main')).toContainText(SENTENCE);
});
