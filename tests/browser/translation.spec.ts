import type { Locator, Page } from '@playwright/test';
import { textBox } from '../support/editor.ts';
import { downloaded, expectAccessible, openExport, openTool } from '../support/exports.ts';
import { openTranscript } from '../support/library.ts';
import { specifyModels } from '../support/specified-models.ts';
import { expect, test } from '../support/test.ts';
import { ENGLISH_SRT, GERMAN_SRT } from '../support/tiny-marian.ts';

const modelLog = (page: Page) => page.evaluate(() => globalThis.modelLog);
const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });

test.beforeEach(async ({ page }) => {
  await page.addInitScript(specifyModels);
  await openTranscript(page, { name: 'talk.srt', content: ENGLISH_SRT });
});

test('attached subtitles are edited beside the original, go stale with it, and are exported by their language', async ({
  page,
}) => {
  const panel = await openTool(page, 'Translations');
  const chooser = page.waitForEvent('filechooser');
  await button(panel, 'Attach subtitles…').click();
  await (await chooser).setFiles({ name: 'talk.de.srt', mimeType: '', buffer: Buffer.from(GERMAN_SRT) });
  await button(panel, 'Edit German').click();

  const editor = page.getByRole('dialog', { name: 'German translation' });
  await editor.getByLabel('Original at 0:01').fill('Good evening.');
  await editor.getByLabel('Original at 0:03').fill('The old bridge,');
  await expect(editor.getByText('Stale: original changed')).toHaveCount(2);
  await expectAccessible(page);
  await editor.getByLabel('German at 0:01').fill('Guten');
  await page.keyboard.type(' Abend.');
  await button(editor, 'Undo').click();
  await expect(editor.getByLabel('German at 0:01')).toHaveValue('Guten Morgen.');
  await button(editor, 'Redo').click();
  await button(editor, 'Done').click();

  await page.reload();
  await expect(textBox(page)).toContainText('Good evening.');
  await openTool(page, 'Translations');
  await expect(panel.getByRole('listitem', { name: 'German' })).toContainText('1 stale');
  const dialog = await openExport(page, 'srt');
  await dialog.getByLabel('Language').selectOption('German');
  await expect(dialog.getByText('1 passage is stale.')).toBeVisible();
  expect(await downloaded(button(dialog, 'Download .srt'))).toMatchObject({
    name: 'talk.de.srt',
    text: GERMAN_SRT.replace('Morgen', 'Abend'),
  });
  await dialog.getByLabel('Language').selectOption('Original and German');
  expect(await downloaded(button(dialog, 'Download .srt'))).toMatchObject({
    name: 'talk.bilingual.de.srt',
    text: expect.stringContaining('Good evening.\nGuten Abend.\n'),
  });
});

test('the browser’s translator and summarizer start only after the user agrees to their download', async ({ page }) => {
  const panel = await openTool(page, 'Translations');
  const question = page.getByRole('dialog', { name: 'Let the browser download its model?' });
  await panel.getByLabel('Translate into').selectOption('la');
  await panel.getByLabel('Translate from').selectOption('en');
  await button(panel, 'Translate 3 passages').click();
  await expect(panel.getByText('This browser cannot translate English into Latin')).toBeVisible();

  await panel.getByLabel('Translate into').selectOption('fr');
  await button(panel, 'Translate 3 passages').click();
  await button(question, 'Cancel').click();
  expect(await modelLog(page)).toEqual([]);
  await button(panel, 'Translate 3 passages').click();
  await button(question, 'Download and continue').click();
  await button(panel, 'Edit French').click();
  await expect(page.getByLabel('French at 0:04')).toHaveValue('IS CLOSED TODAY.');
  await button(page, 'Done').click();

  await openTool(page, 'Summary and chapters');
  await button(panel, 'Write a summary').click();
  await expect(question).toBeVisible();
  expect(await modelLog(page)).not.toContain('create Summarizer');
  await button(question, 'Download and continue').click();
  await expect(panel.getByRole('region', { name: 'Written summary' })).toContainText(
    /Machine-written.*Good morning. The/s,
  );
});
