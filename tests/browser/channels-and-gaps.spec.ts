import { expectParagraphs, paragraphs, select, spokenWord, textBox } from '../support/editor.ts';
import { exportedText } from '../support/exports.ts';
import { openTranscript } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const file = (fields) => ({
  name: 'talk.json',
  content: JSON.stringify({ version: 1, language: 'en', model: 'tiny', ...fields }),
});

test('two channels that speak at once are both marked, and keep apart through edits', async ({ page }) => {
  const segments = [
    { start: 1, end: 5, text: 'aaa bbb ccc ddd', channel: 0 },
    { start: 2, end: 4, text: 'yes sir', channel: 1 },
  ];
  await openTranscript(page, file({ duration: 9, segments }), 'speech/passage.opus');
  await expectParagraphs(page, ['aaa bbb ccc ddd', 'yes sir']);
  await page.getByRole('slider', { name: 'Position' }).fill('2.5');
  await expect.poll(() => spokenWord(page)).toBe('bbb,yes');
  await page.getByRole('slider', { name: 'Position' }).fill('4.5');
  await expect.poll(() => spokenWord(page)).toBe('ddd');

  await select(page, '[]yes');
  await page.keyboard.press('Backspace');
  await expect(page.getByText('from different channels')).toBeVisible();
  await page.keyboard.type('Oh ');
  await select(page, 'd[dd\nOh] yes');
  await page.keyboard.type('one');
  await expectParagraphs(page, ['aaa bbb ccc done', 'yes sir']);
  expect(JSON.parse(await exportedText(page, 'json')).segments).toMatchObject([
    { start: 1, end: 5, channel: 0 },
    { start: 2, end: 4, channel: 1 },
  ]);
});

test('sound without words is marked, and can be transcribed, dismissed and brought back', async ({ page }) => {
  await openTranscript(
    page,
    file({ duration: 5.3, segments: [], gaps: [{ start: 0, end: 5.3 }] }),
    'speech/sentence.opus',
  );
  const mark = page.getByRole('group', { name: 'Sound without words, 0:00 to 0:05' });
  await expect(page.getByRole('region', { name: 'Player' }).locator('.gap')).toBeVisible();
  await mark.getByRole('button', { name: 'Dismiss' }).click();
  await expect(mark).toBeHidden();
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Alt+g');
  await expect(mark).toBeFocused();

  await mark.getByRole('button', { name: 'Transcribe this part' }).click();
  await page.getByRole('button', { name: 'Use the new text' }).click();
  await expect(paragraphs(page).first()).toContainText('rather selfish');
  await expect(mark).toBeHidden();
  await textBox(page).press('Control+z');
  await expect(mark).toBeVisible();
});
