import { openEditor, paragraphs, spokenWord, textBox } from '../support/editor.ts';
import { expectAccessible } from '../support/exports.ts';
import { addFiles, jobFinished, presetSettings } from '../support/library.ts';
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, test } from '../support/test.ts';

const SENTENCES = 20;

test('an input method and undo outlast arriving windows and the finding of speakers', async ({ page, context }) => {
  await presetSettings(page, { model: 'tiny', language: 'en', speakers: 'auto' });
  await addFiles(page, { name: 'talk.wav', content: repeatedSentence(SENTENCES, 6) });
  await expect(textBox(page)).toContainText(/selfish/i, { timeout: 280_000 });
  const keyboard = await context.newCDPSession(page);
  const compose = (text: string) =>
    keyboard.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  const sentencesShown = async () => (await textBox(page).textContent())!.match(/selfish/gi)!.length;

  // Before composing, since axe opens a page of its own and that ends a composition.
  await expectAccessible(page);
  await textBox(page).focus();
  await page.keyboard.type('Typed early. ');
  await page.keyboard.press('Control+End');
  await page.keyboard.type(' ');
  await compose('あ');
  const shownAtFirst = await sentencesShown();
  await expect(page.getByText('Telling the speakers apart')).toBeVisible({ timeout: 280_000 });
  const shownAtLast = await sentencesShown();
  expect(shownAtLast).toBeGreaterThan(shownAtFirst);

  await compose('あめ');
  await keyboard.send('Input.insertText', { text: '雨' });
  await jobFinished(page);
  await expect(textBox(page).locator('.speaker').first()).toHaveText('Speaker 1');
  await page.keyboard.type('!');
  await expect(textBox(page)).toContainText(' 雨!');
  await expect(textBox(page)).not.toContainText('あ');
  await expect(paragraphs(page).first()).toContainText(/^Typed early\. /);

  const undo = page.getByRole('button', { name: 'Undo' });
  while (await undo.isEnabled()) await undo.click();
  await expect(textBox(page)).not.toContainText(/Typed|あ|雨/);
  expect(await sentencesShown()).toBe(shownAtLast);
  await expect(textBox(page).locator('.speaker:empty')).toHaveCount(0);
});

test('a long transcript opens at a moment, and find reaches any part of it', async ({ page }) => {
  const filler = 'and so the talk goes on from one thing to another '.repeat(5);
  const lines = Array.from({ length: 700 }, (_, index) => `${index % 2 ? 'Ada' : 'Ben'}: first${index} ${filler}last.`);
  await openEditor(page, lines);
  await page.goto(`${page.url()}?t=${400 * 57}`);
  await expect.poll(() => spokenWord(page)).toBe('first400');
  await expect(paragraphs(page).nth(400)).toBeInViewport();

  await page.keyboard.press('Control+f');
  await page.keyboard.type('first650');
  await expect(textBox(page).locator('.match.current')).toBeInViewport();
  await page.keyboard.press('Escape');
  await page.keyboard.type('Found');
  await expect(paragraphs(page).nth(650)).toContainText(/^Found and so/);
  await page.evaluate(() => scrollTo(0, 0));
  await expect
    .poll(() =>
      paragraphs(page)
        .nth(655)
        .evaluate((p) => p.checkVisibility({ contentVisibilityAuto: true })),
    )
    .toBe(false);
  for (const key of ['Home', 'ArrowUp', 'End', '!']) await page.keyboard.press(key);
  await expect(paragraphs(page).nth(649)).toContainText(/last\.!$/);
  await page.keyboard.press('Control+End');
  await page.keyboard.type(' End');
  await expect(paragraphs(page).last()).toContainText(/last\. End$/);
  await expect(paragraphs(page).last()).toBeInViewport();
});
