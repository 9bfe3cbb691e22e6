import {
  expectParagraphs,
  exportedWords,
  openEditor,
  paragraphs,
  select,
  selectedText,
  textBox,
} from '../support/editor.ts';
import { expect, test } from '../support/test.ts';

const TALK = ['Ada: We saw the ?cot today. It slept.', 'Ben: Was it ?their, at home?'];

test('typing keeps the times of other words, is undone in steps, and survives a reload', async ({ page }) => {
  await openEditor(page, ['Ada: They wreck a nice beach well.', 'Ben: I think I think so.']);
  await select(page, 'beach[] well');
  for (let count = 0; count < 'wreck a nice beach'.length; count++) await page.keyboard.press('Backspace');
  await page.keyboard.type('recognise speech');
  await select(page, '[I think ]I think');
  await page.keyboard.press('Delete');
  await expectParagraphs(page, ['They recognise speech well.', 'I think so.']);

  await page.keyboard.press('Control+z');
  await expectParagraphs(page, ['They recognise speech well.', 'I think I think so.']);
  await page.keyboard.press('Control+Shift+z');
  await page.reload();
  await expectParagraphs(page, ['They recognise speech well.', 'I think so.']);
  expect(await exportedWords(page)).toEqual([
    'They 0-1',
    'recognise 1-3',
    'speech 3.316-5',
    'well. 5-6',
    'I 8-9',
    'think 9-10',
    'so. 10-11',
  ]);
});

test('paragraphs split, join, empty and refill as in any editor', async ({ page }) => {
  await openEditor(page, TALK);
  await select(page, 'today.[] It');
  await page.keyboard.press('Enter');
  await expectParagraphs(page, ['We saw the cot today.', 'It slept.', 'Was it their, at home?']);
  await expect(textBox(page).getByRole('button', { name: 'Play from 0:05' })).toBeVisible();
  await page.keyboard.press('Backspace');
  await expectParagraphs(page, ['We saw the cot today. It slept.', 'Was it their, at home?']);

  await select(page, 'slept.[]');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('So. ');
  await select(page, 'slept.[]');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Control+z');
  await expectParagraphs(page, ['We saw the cot today. It slept.', 'So. Was it their, at home?']);
  await page.keyboard.press('Enter');
  await page.keyboard.type('A new line ');
  await expectParagraphs(page, ['We saw the cot today. It slept.', 'A new line ', 'So. Was it their, at home?']);
  await expect(textBox(page).locator('.speaker')).toHaveText(['Ada', 'Ada', 'Ben']);

  await select(page, 'It [slept.\nA new line \nSo. Was it their,] at');
  await page.keyboard.type('was');
  await expectParagraphs(page, ['We saw the cot today. It was at home?']);
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Backspace');
  await expectParagraphs(page, ['']);
  await page.keyboard.type('Afresh');
  await page.reload();
  await expectParagraphs(page, ['Afresh']);
});

test('copying gives the words alone, and pasting gives plain text', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await openEditor(page, TALK);
  await select(page, 'It [slept.\nWas] it');
  await page.keyboard.press('Control+c');
  expect(await clipboard()).toBe('slept.\n\nWas');

  await page.evaluate(() =>
    navigator.clipboard.write([
      new ClipboardItem({ 'text/html': '<h1>rich</h1>', 'text/plain': '<b>one</b>\r\n\r\ntwo ' }),
    ]),
  );
  await select(page, '[It ]slept');
  await page.keyboard.press('Control+v');
  await expectParagraphs(page, ['We saw the cot today. <b>one</b>', 'two slept.', 'Was it their, at home?']);
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(clipboard).toMatch(/Ada: two slept\.\n\n.*Ben: Was it/);
});

test('an input method composes in a low-confidence word, and right-to-left text runs the right way', async ({
  page,
  context,
}) => {
  await openEditor(page, ['Ada: 今日は ?天気 です', 'Ben: Sotto שלום עולם גדול']);
  const keyboard = await context.newCDPSession(page);
  await select(page, '天[]気');
  for (const text of ['a', 'あ', 'あm', 'あめ', '雨']) {
    await keyboard.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await expect(paragraphs(page).first()).toHaveText(`今日は 天${text}気 です`);
  }
  await keyboard.send('Input.insertText', { text: '雨' });
  await expect(textBox(page).locator('.low-confidence')).toHaveCount(0);
  await page.keyboard.type('!');
  await expect(paragraphs(page).first()).toHaveText('今日は 天雨!気 です');

  await expect(paragraphs(page).last()).toHaveCSS('direction', 'rtl');
  await select(page, 'שלום[]');
  await page.keyboard.type(' לכל');
  await expect(paragraphs(page).last()).toHaveText('Sotto שלום לכל עולם גדול');
  await page.reload();
  await expectParagraphs(page, ['今日は 天雨!気 です', 'Sotto שלום לכל עולם גדול']);
});

test('one key goes through the low-confidence words, to correct or confirm each', async ({ page }) => {
  await openEditor(page, TALK);
  await page.keyboard.press('F8');
  expect(await selectedText(page)).toBe('cot');
  await page.keyboard.type('cat');
  await expect(textBox(page).locator('.low-confidence')).toHaveText(['their,']);
  await page.keyboard.press('F8');
  expect(await selectedText(page)).toBe('their');
  await page.getByRole('button', { name: 'Mark as right' }).click();
  await expect(page.getByText('No low-confidence words are left.')).toBeVisible();
  await expectParagraphs(page, ['We saw the cat today. It slept.', 'Was it their, at home?']);
});

test('find and replace, with a replacement remembered for later transcripts', async ({ page }) => {
  await openEditor(page, ['Ada: Jon met Jonas.', 'Ben: Then jon left, said Jon.']);
  await page.keyboard.press('Control+f');
  await page.keyboard.type('jon');
  await expect(page.getByText('1 of 4')).toBeVisible();
  await page.getByLabel('Whole words').check();
  await page.getByRole('button', { name: 'Next match' }).click();
  await expect(textBox(page).locator('.match.current')).toHaveText('jon');
  await page.getByLabel('Replace with').fill('John');
  await page.keyboard.press('Enter');
  await expectParagraphs(page, ['Jon met Jonas.', 'Then John left, said Jon.']);
  await expect(page.getByText('2 of 2')).toBeVisible();

  await page.getByLabel('Remember this replacement').check();
  await page.getByRole('button', { name: 'Replace all' }).click();
  await expectParagraphs(page, ['John met Jonas.', 'Then John left, said John.']);
  expect(await page.evaluate(() => localStorage.getItem('sotto.settings'))).toContain('{"from":"jon","to":"John"}');
  await page.keyboard.press('Escape');
  await expect(textBox(page)).toBeFocused();
  await page.keyboard.press('Control+z');
  await expectParagraphs(page, ['Jon met Jonas.', 'Then John left, said Jon.']);
});
