import type { Page } from '@playwright/test';
import { expectParagraphs, openEditor, paragraphs, select, textBox } from '../support/editor.ts';
import { expect, test } from '../support/test.ts';

const COUNTING = ['zero one two three four five six seven eight nine ten eleven twelve.'];
const LONG = Array.from({ length: 60 }, (_, index) => `${index % 2 ? 'Ada' : 'Ben'}: Line ${index} is here.`);

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const position = (page: Page) => page.getByRole('slider', { name: 'Position' });
const mediaSeconds = (page: Page) => page.locator('video').evaluate((video) => video.currentTime);
const isPaused = (page: Page) => page.locator('video').evaluate((video) => video.paused);

/** Opens a recording at a moment, with its clock stopped, so that playing moves nothing. */
async function openAt(page: Page, seconds: number) {
  await openEditor(page, COUNTING, 'speech/passage.opus');
  await position(page).fill(String(seconds));
  await expect.poll(() => mediaSeconds(page)).toBe(seconds);
  await page.locator('video').evaluate((video) => (video.defaultPlaybackRate = video.playbackRate = 0));
}

async function expectPlaying(page: Page, isPlaying: boolean) {
  await expect.poll(() => isPaused(page)).toBe(!isPlaying);
  await expect(button(page, isPlaying ? 'Pause' : 'Play')).toBeVisible();
}

test('Esc and the media keys play and pause with a rewind, and the place is kept', async ({ page }) => {
  await page.addInitScript(() => {
    window.mediaKeys = {};
    MediaSession.prototype.setActionHandler = (action, handler) => (window.mediaKeys[action] = handler);
  });
  await openAt(page, 9);
  await expect(page.getByRole('region', { name: 'Player' })).toContainText('Esc play or pause');
  await select(page, 'zero[]');
  for (const isPlaying of [true, false, true]) {
    await page.keyboard.press('Escape');
    await expectPlaying(page, isPlaying);
  }
  await expect.poll(() => mediaSeconds(page)).toBeCloseTo(8, 0);
  await page.evaluate(() => window.mediaKeys.pause());
  await expectPlaying(page, false);
  await page.evaluate(() => window.mediaKeys.previoustrack());
  await expect.poll(() => mediaSeconds(page)).toBeCloseTo(5, 0);

  await page.keyboard.press('Control+f');
  await expect(page.getByRole('textbox', { name: 'Find' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(textBox(page)).toBeFocused();
  await expectPlaying(page, false);

  await page.getByRole('link', { name: 'Library', exact: true }).click();
  await page.getByRole('link', { name: 'talk', exact: true }).click();
  await expect.poll(() => mediaSeconds(page)).toBeCloseTo(5, 0);
});

test('a pedal’s key plays while it is down, and types nothing', async ({ page }) => {
  await openAt(page, 9);
  await button(page, 'Change keys').click();
  await page.getByRole('button', { name: /^Choose a key: Play while/ }).click();
  await page.keyboard.press('Enter');
  await expect(page.getByText('Enter is needed for editing.')).toBeVisible();
  await page.keyboard.press('b');
  await expect(page.getByText('B no longer types in the transcript.')).toBeVisible();
  await page.reload();
  await select(page, 'zero[]');
  await expect(button(page, 'Play')).toBeVisible();
  await page.keyboard.down('b');
  await page.keyboard.down('b');
  await expectPlaying(page, true);
  await page.keyboard.up('b');
  await expectPlaying(page, false);
  await expectParagraphs(page, COUNTING);
});

test('find matches across punctuation, and replacing keeps capitals and near matches', async ({ page }) => {
  await openEditor(page, ['At the Bank. My name is my own, as we were and we’re.']);
  await page.keyboard.press('Control+f');
  await page.getByRole('textbox', { name: 'Find' }).fill('Bank My name');
  await expect(textBox(page).locator('.match')).toHaveText('Bank. My name');
  for (const [found, typed] of [
    ['my', 'our'],
    ['were', 'are'],
  ]) {
    await page.getByRole('textbox', { name: 'Find' }).fill(found);
    await page.getByLabel('Replace with').fill(typed);
    await button(page, 'Replace all').click();
  }
  await expectParagraphs(page, ['At the Bank. Our name is our own, as we are and we’re.']);
});

test('on a phone the title, the way back and the passage stay in view', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 720 });
  await openEditor(page, LONG);
  const passage = paragraphs(page).nth(40);
  const isUncovered = () =>
    passage.evaluate((element) => {
      const { left, top, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + 40, top + height / 2));
    });
  await select(page, 'Line [40]');
  await passage.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 480));
  await page.keyboard.press('Alt+m');
  await expect(page.getByRole('dialog', { name: 'Speaker', exact: true })).toBeVisible();
  await expect.poll(isUncovered).toBe(true);
  await page.keyboard.press('Escape');
  await expect(textBox(page)).toBeFocused();
  await button(page, 'More editing actions').click();
  await page.getByRole('menuitem', { name: 'Speakers', exact: true }).click();
  await expect(page.getByRole('dialog', { name: 'Speakers' }).getByRole('textbox').first()).toBeVisible();
  await expect.poll(isUncovered).toBe(true);
  await button(page, 'Close Speakers').click();

  await expect(page.getByRole('link', { name: 'Library', exact: true })).toBeInViewport();
  await page.getByRole('banner').getByText('talk', { exact: true }).click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Rent');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Library', exact: true }).click();
  await page.getByRole('link', { name: 'Rent', exact: true }).click();
  await expect(passage).toBeInViewport();
});
