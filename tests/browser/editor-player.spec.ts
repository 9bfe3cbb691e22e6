import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { clickWord, expectParagraphs, openEditor, paragraphs, select, spokenWord } from '../support/editor.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const COUNTING = ['Ada: zero one two three four five.', 'Ben: six seven eight nine ten eleven twelve.'];

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const media = (page: Page) =>
  page.locator('video').evaluate((video) => ({
    seconds: video.currentTime,
    paused: video.paused,
    speed: video.playbackRate,
    playedFrom: video.played.length > 0 ? video.played.start(0) : undefined,
    soundBytes: video.webkitAudioDecodedByteCount,
  }));

test('a click plays from its word, and the keys work while typing', async ({ page }) => {
  await openEditor(page, COUNTING, 'speech/passage.opus');
  await clickWord(page, 'seven');
  await expect.poll(async () => (await media(page)).playedFrom).toBeCloseTo(7, 1);
  await page.keyboard.press('Alt+k');
  await expect(button(page, 'Play')).toBeVisible();
  const { seconds, paused } = await media(page);
  expect(paused).toBe(true);

  await select(page, 'zero[]');
  await page.keyboard.type(' a');
  await page.keyboard.press('Alt+j');
  await page.keyboard.press('Alt+.');
  await page.keyboard.type('nd');
  await expect.poll(() => media(page)).toMatchObject({ seconds: expect.closeTo(seconds - 3, 1), speed: 1.25 });
  await expectParagraphs(page, ['zero and one two three four five.', 'six seven eight nine ten eleven twelve.']);

  await page.getByRole('slider', { name: 'Position' }).fill('9.5');
  await expect.poll(() => spokenWord(page)).toBe('nine');
  await button(page, 'Preview subtitles').click();
  await expect(page.getByRole('group', { name: 'Subtitle preview' })).toContainText('nine');
  await expect(page.getByRole('region', { name: 'Player' }).locator('path[d*=v]').first()).toBeAttached();
});

test('the spoken word is followed, until the user scrolls away', async ({ page }) => {
  await page.setViewportSize({ width: 600, height: 420 });
  const lines = Array.from({ length: 60 }, (_, index) => `${index % 2 ? 'Ada' : 'Ben'}: word${index}`);
  await openEditor(page, lines, 'speech/passage.opus');
  await button(page, 'Play').click();
  await expect(paragraphs(page).nth(6)).toBeInViewport();
  await page.mouse.move(300, 200);
  // One turn of the wheel can fall short, while the page is still gliding or its paragraphs are taking their true heights.
  await expect(async () => {
    await page.mouse.wheel(0, 10_000);
    await page.waitForTimeout(500);
    await expect(paragraphs(page).last()).toBeInViewport({ timeout: 500 });
  }).toPass();
  await expect(button(page, 'Follow the recording')).toBeVisible();
  const word = await spokenWord(page);
  await expect.poll(() => spokenWord(page)).not.toBe(word);
  await expect(paragraphs(page).last()).toBeInViewport();
  await button(page, 'Follow the recording').click();
  await expect(paragraphs(page).last()).not.toBeInViewport();
});

test('dragging the scroll bar also ends the following, and typing can pause the recording', async ({ page }) => {
  await openEditor(
    page,
    Array.from({ length: 60 }, (_, index) => `${index % 2 ? 'Ada' : 'Ben'}: word${index}`),
    'speech/passage.opus',
  );
  await page.getByLabel('Pause while I type').check();
  await clickWord(page, 'word0');
  await expect.poll(async () => (await media(page)).seconds).toBeGreaterThan(0);
  await page.evaluate(() => scrollTo(0, 10_000));
  await expect(button(page, 'Follow the recording')).toBeVisible();

  const events = await page.locator('video').evaluateHandle((video) => {
    const types = [];
    for (const type of ['pause', 'play']) video.addEventListener(type, () => types.push(type));
    return types;
  });
  await page.keyboard.type('x');
  await expect.poll(() => events.jsonValue()).toEqual(['pause', 'play']);
});

for (const [file, showsPicture] of [
  ['no-duration.webm', true],
  ['sentence.wma', false],
  ['ac3-sound.mkv', true],
] as const) {
  test(`${file} plays from a word, with sound`, async ({ page }) => {
    await openEditor(page, ['zero one two'], `player/${file}`);
    await clickWord(page, 'two');
    await expect.poll(async () => (await media(page)).playedFrom).toBeCloseTo(2, 0);
    expect((await media(page)).soundBytes).toBeGreaterThan(0);
    await expect(page.locator('video')).toBeVisible({ visible: showsPicture });
    expect(Number(await page.getByRole('slider').getAttribute('max'))).toBeGreaterThan(4);
  });
}

test('a file that cannot be played says why, and the text can still be edited', async ({ page }) => {
  await openEditor(page, ['zero one'], { name: 'talk.mp3', content: 'These are not sounds.' });
  await expect(page.getByRole('region', { name: 'Player' }).locator('[data-problem^="media/"]')).toBeVisible();
  await select(page, '[one]');
  await page.keyboard.type('two');
  await expectParagraphs(page, ['zero two']);
});

test('a selected passage is transcribed again, and the rest stays', async ({ page }) => {
  await openEditor(page, ['Ada: quite wrong words stand here _ _', 'Ben: This stays.'], 'speech/sentence.opus');
  await select(page, '[quite wrong words stand here]');
  await page.getByRole('button', { name: 'Transcribe again' }).click();
  await page.getByLabel('Model').selectOption('tiny');
  await page.getByLabel('Language').selectOption('en');
  await button(page, 'Transcribe').click();
  await button(page, 'Use the new text').click();
  await expect(paragraphs(page)).toHaveText([/rather cold.*selfish/i, 'This stays.']);
  await expect(page.locator('.label .speaker')).toHaveText(['Ada', 'Ben']);
  await page.keyboard.press('Control+z');
  await expectParagraphs(page, ['quite wrong words stand here', 'This stays.']);
});

test('choices stored as version 1 still hold', async ({ page }) => {
  const stored = await readFile(fixturePath('player/choices-version-1.json'), 'utf8');
  await page.addInitScript((value) => localStorage.setItem('sotto.player', value), stored);
  await openEditor(page, COUNTING, 'speech/short.opus');
  await expect(button(page, 'Speed: 1.5×')).toBeVisible();
  await expect(button(page, 'Preview subtitles')).toHaveAttribute('aria-pressed', 'true');
});
