import AxeBuilder from '@axe-core/playwright';
import { fillDisk, pick, problemOf } from '../support/library.ts';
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
import { expect } from '../support/test.ts';

async function expectAccessible(page) {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
}

test('at 48 kHz, one click gives captions that stay put, and stopping gives a library item', async ({
  openWithMicrophone,
}) => {
  const page = await openWithMicrophone({ rate: 48_000 });
  await page.evaluate(() => {
    window.shown = [];
    const textOf = (selector) => [...document.querySelectorAll(selector)].map((span) => span.textContent).join('');
    new MutationObserver(() =>
      window.shown.push([textOf('[role=log] span:not([aria-hidden])'), textOf('[role=log] [aria-hidden]')]),
    ).observe(document.body, { subtree: true, childList: true, characterData: true });
    // A background tab gets no animation frames and hardly any timers.
    const timers = { setTimeout, setInterval, requestAnimationFrame };
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
    window.restoreTimers = () => Object.assign(window, timers);
  });
  await press(page, 'Live captions');
  await captionsMatch(page, SENTENCE);
  await expect.poll(() => page.evaluate(() => window.shown.some(([, tentative]) => tentative)), PATIENCE).toBe(true);
  await expect(page.getByRole('meter')).not.toHaveAttribute('aria-valuenow', '0');
  await page.evaluate(() => void window.restoreTimers());
  const committed = await page.evaluate(() => window.shown.map(([text]) => text));
  expect(committed.filter((text, at) => !text.startsWith(committed[at - 1] ?? ''))).toEqual([]);

  const isAwake = () => page.evaluate(() => window.watched.locks.some((lock) => !lock.released));
  expect(await page.evaluate(() => window.watched.rates)).toEqual([48_000]);
  expect(await isAwake()).toBe(true);
  await press(page, 'Pause');
  await expect.poll(isAwake).toBe(false);
  const seconds = await recordedSeconds(page);
  await press(page, 'Options');
  await expectAccessible(page);

  await press(page, 'Stop and save');
  await expect(page.getByRole('button', { name: 'Transcribe again with the Balanced model' })).toBeVisible(PATIENCE);
  expect(await page.evaluate(() => window.watched.tracks.map((track) => track.readyState))).toEqual(['ended']);
  await expectAccessible(page);
  const captions = (await committedText(page)).trim();
  await page.getByRole('link', { name: 'Open the recording' }).click();
  await page.reload();
  await expect(page.getByRole('main')).toContainText(captions.split(' ').slice(0, 3).join(' '));
  await expect(page.getByRole('main')).toContainText('Speaker 1');
  // Nothing was recorded during the pause, and nothing was lost before it.
  expect(Math.abs((await expectPlayable(page)) - (seconds + 0.5))).toBeLessThan(0.7);
});

test('at 44.1 kHz, an unplugged microphone and then a crash lose nothing but the last seconds', async ({
  openWithMicrophone,
}) => {
  const page = await openWithMicrophone({ rate: 44_100, settings: { speakers: 'off' } });
  await press(page, 'Live captions');
  await captionsMatch(page, SENTENCE);
  await loseTrack(page, 0);
  await expect(page.getByRole('alert')).toContainText('The microphone was unplugged');
  expect(await committedText(page)).toMatch(SENTENCE);
  const unpluggedAt = await recordedSeconds(page);
  await press(page, 'Resume');
  await expect.poll(() => recordedSeconds(page)).toBeGreaterThan(unpluggedAt + 3);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await page.evaluate(() => window.watched.rates)).toEqual([44_100, 44_100]);

  const seconds = await recordedSeconds(page);
  const devTools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void devTools.send('Page.crash').catch(() => {})]);
  const next = await page.context().newPage();
  await page.close();
  await next.goto('./');
  await next.getByRole('link', { name: /Live captions, / }).click();
  await expect(next.getByRole('main')).toContainText(SENTENCE);
  expect(await expectPlayable(next)).toBeGreaterThan(seconds - 5);
});

test('a full disk, a second tab and an attempt to reload cost live captions nothing', async ({
  openWithMicrophone,
}) => {
  const page = await openWithMicrophone({ settings: { speakers: 'off' } });
  await press(page, 'Live captions');
  const makeRoom = await fillDisk(page, () => captionsMatch(page, /rather/i));
  await expect(page.getByRole('button', { name: 'Try saving again' })).toBeVisible();
  const fullAt = await recordedSeconds(page);
  await expect.poll(() => recordedSeconds(page)).toBeGreaterThan(fullAt + 3);
  await makeRoom();
  await expect(page.getByRole('alert')).toHaveCount(0);

  const [question] = await Promise.all([page.waitForEvent('dialog'), void page.evaluate(() => location.reload())]);
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();

  const second = await page.context().newPage();
  await second.goto('./');
  await second.getByRole('link', { name: /Live captions, / }).click();
  await second.getByRole('button', { name: 'Take over here' }).click();
  await expect(second.getByRole('alert')).toContainText('still being recorded');
  await pick(second, 'Rename', await second.getByRole('heading', { level: 1 }).textContent());
  await second.getByRole('textbox', { name: 'Title' }).fill('Board');
  await second.keyboard.press('Enter');
  await expect(second.getByRole('heading', { level: 1 })).toHaveText('Board');

  await page.bringToFront();
  await press(page, 'Pause');
  const seconds = await recordedSeconds(page);
  await press(page, 'Stop and save');
  await expect(page.getByText('Saved in your library as Board')).toBeVisible(PATIENCE);
  await page.close();
  await second.reload();
  await expect(problemOf(second, 'library/open-elsewhere')).toBeHidden();
  expect(await expectPlayable(second)).toBeGreaterThan(seconds - 1);
});

test('a refusal, no microphone and a busy one are each explained, and leave nothing in the library', async ({
  openWithMicrophone,
}) => {
  const page = await openWithMicrophone({ permission: '--deny-permission-prompts' });
  await press(page, 'Live captions');
  await expect(page.getByRole('alert')).toContainText('not allowed to use the microphone');
  // Chromium's fake microphone is always there and never busy.
  for (const [name, message] of [
    ['NotFoundError', 'No microphone was found'],
    ['NotReadableError', 'could not be started'],
  ]) {
    await page.evaluate((thrown) => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', thrown));
    }, name);
    await press(page, 'Start');
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await page.getByRole('link', { name: 'Library' }).click();
  await expect(page.getByRole('heading', { name: 'Library', exact: true })).toBeVisible();
  await expect(page.getByRole('link', { name: /Live captions, / })).toHaveCount(0);

  await page.goBack();
  await expect(page.getByText('Not listening')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
