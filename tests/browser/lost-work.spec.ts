/** The ways in which work could be lost, as a user meets them. tests/unit/workspace has more of each kind. */
import { readFile } from 'node:fs/promises';
import { expectParagraphs, openEditor, select, textBox } from '../support/editor.ts';
import { expectAccessible, exportedText, openTool } from '../support/exports.ts';
import {
  chooseFile,
  database,
  downloadOf,
  fillDisk,
  goHome,
  makeRoomInPage,
  openTranscript,
  pick,
  problemOf,
  rowOf,
} from '../support/library.ts';
import { expect, test } from '../support/test.ts';

async function append(page, after, text) {
  await select(page, `${after}[]`);
  await page.keyboard.type(text);
}

async function openSpanish(page) {
  const segments = [
    { start: 0, end: 2, text: 'Buenos días.', translation: 'Good day.' },
    { start: 3, end: 5, text: 'Hasta luego.', translation: 'See you.' },
  ];
  await openTranscript(page, { name: 'talk.json', content: JSON.stringify({ language: 'es', segments }) });
}

test('edits on a full disk survive two reloads, and stay in their tab until they are saved', async ({
  page,
  context,
}) => {
  const makeRoom = await fillDisk(page, () => openEditor(page, ['Good morning.']));
  await append(page, 'Good', ' grey');
  await expect(problemOf(page, 'library/full')).toBeVisible();
  await page.reload();
  await expectParagraphs(page, ['Good grey morning.']);
  await append(page, 'grey', ' wet');
  await page.reload();
  await expectParagraphs(page, ['Good grey wet morning.']);

  const second = await context.newPage();
  await second.goto(page.url());
  await second.getByRole('button', { name: 'Take over here' }).click();
  await expect(second.getByRole('alert')).toContainText('changes to this transcript that it could not save');
  await makeRoom();
  await second.getByRole('button', { name: 'Take over here' }).click();
  await expectParagraphs(second, ['Good grey wet morning.']);
  await expect(problemOf(page, 'library/full')).toBeHidden();
});

test('a frozen tab loses its recording to another, and keeps its unsaved edits as a copy', async ({
  page,
  context,
}) => {
  await fillDisk(page, () => openEditor(page, ['Good morning.']));
  await append(page, 'Good', ' grey');
  await expect(problemOf(page, 'library/full')).toBeVisible();
  const second = await context.newPage();
  await second.goto(page.url());
  await expect(problemOf(second, 'library/open-elsewhere')).toBeVisible();
  const devTools = await context.newCDPSession(page);
  await devTools.send('Debugger.enable');
  const paused = new Promise((resolve) => devTools.once('Debugger.paused', resolve));
  // Room is made as the tab freezes. Any sooner, and its next attempt could save the edit after all.
  const expression = `setTimeout(() => { (${makeRoomInPage})(); debugger; })`;
  await Promise.all([paused, devTools.send('Runtime.evaluate', { expression })]);

  await second.getByRole('button', { name: 'Take over here' }).click();
  await expect(problemOf(second, 'library/open-elsewhere')).toBeHidden();
  await append(second, 'morning.', ' Theirs.');
  await devTools.send('Debugger.resume');
  await expect(page.getByRole('alert')).toContainText('kept as “talk (rescued)”');
  await goHome(second);
  await expect(rowOf(second, 'talk')).toContainText('Theirs.');
  await second.getByRole('link', { name: 'talk (rescued)' }).click();
  await expectParagraphs(second, ['Good grey morning.']);
  await expect(problemOf(second, 'library/rescued-copy')).toBeVisible();
});

test('a deletion that is undone on a full disk is not carried out at the next visit', async ({ page }) => {
  await fillDisk(page, async () => {
    await openEditor(page, ['Good morning.']);
    await pick(page, 'Delete', 'talk');
    await page.getByRole('button', { name: 'Undo' }).hover();
  });
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(problemOf(page, 'library/full')).toBeVisible();
  await page.reload();
  await expect(rowOf(page, 'talk')).toContainText('Good morning.');
  expect(Object.keys(await database(page, 'sotto-library')).join()).not.toContain('deleted/');
});

test('a rename in another tab leaves the undo history and a pasted script', async ({ page, context }) => {
  await openEditor(page, ['Good morning.']);
  await append(page, 'Good', 'ish');
  const panel = await openTool(page, 'Time or compare your own text');
  await panel.getByLabel('Your text').fill('A long script.');
  const second = await context.newPage();
  await goHome(second);
  await pick(second, 'Rename', 'talk');
  await second.getByRole('textbox', { name: 'Title' }).fill('Interview');
  await second.keyboard.press('Enter');
  await expect(rowOf(second, 'Interview')).toBeVisible();

  await page.bringToFront();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Interview');
  await expect(panel.getByLabel('Your text')).toHaveValue('A long script.');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectParagraphs(page, ['Good morning.']);
});

test('a correction of the English is saved as it is typed, and outlasts timing a text', async ({ page }) => {
  await openSpanish(page);
  let panel = await openTool(page, 'Translations');
  await panel.getByRole('button', { name: 'Edit English' }).click();
  await page.getByLabel('English at 0:03').press('End');
  await page.keyboard.type(' Take care.');
  await page.reload();
  panel = await openTool(page, 'Time or compare your own text');
  await panel.getByLabel('Your text').fill('¡Buenos días! Hasta luego, Ana.');
  await panel.getByRole('button', { name: 'Time this text' }).click();
  await expect(textBox(page)).toContainText('Ana');
  expect(await exportedText(page, 'srt')).toMatch(/días!\nGood day\.\n\n.*Ana\.\nSee you\. Take care\./s);
});

test('times are not moved under a cancelled job until it is kept as it is', async ({ page }) => {
  await goHome(page);
  await chooseFile(page, 'library/backup-version-1.tar', () => pick(page, 'Restore a backup'));
  await rowOf(page, 'english-phone').getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('link', { name: 'english-phone' }).click();
  const panel = await openTool(page, 'Shift or stretch times');
  await panel.getByLabel('Shift by').fill('60');
  await expect(panel.getByRole('button', { name: 'Move all times' })).toBeDisabled();
  await page.getByRole('button', { name: 'Keep as it is' }).click();
  await expect(problemOf(page, 'job/ended-early')).toBeVisible();
  await expect(panel.getByRole('button', { name: 'Move all times' })).toBeEnabled();
});

test('a damaged recording is recovered, restored from a backup and deleted', async ({ page }) => {
  await openEditor(page, ['Good morning.']);
  await goHome(page);
  const backup = await downloadOf(page, () => pick(page, 'Back up the library'));
  const [key, item] = Object.entries(await database(page, 'sotto-library')).find(([key]) => key.startsWith('item/'));
  await database(page, 'sotto-library', { [key]: { ...item, pageKeys: null } });
  await page.reload();
  await page.getByRole('button', { name: 'Recover what is left' }).click();
  await expectParagraphs(page, ['Good morning.']);

  await goHome(page);
  await chooseFile(page, backup, () => pick(page, 'Restore a backup'));
  await expect(rowOf(page, 'talk (restored)')).toContainText('Good morning.');
  await page.getByRole('button', { name: 'Delete…' }).click();
  await page.getByRole('button', { name: 'Delete for good' }).click();
  await expect(problemOf(page, 'library/damaged')).toBeHidden();
  expect(await database(page, 'sotto-library')).not.toHaveProperty([key]);
});

test('a backup has a file that is only in memory, and says so once that is gone', async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem('sotto.keep-media', '{"version":1,"value":false}'));
  await openEditor(page, ['Good morning.'], 'speech/short.opus');
  await goHome(page);
  expect(await readFile(await downloadOf(page, () => pick(page, 'Back up the library')), 'latin1')).toContain('OggS');
  await page.reload();
  await pick(page, 'Back up the library');
  await expect(page.getByRole('alert')).toContainText('not the sound of “talk”');
});

test('versions are compared and restored after a reload', async ({ page }) => {
  await openEditor(page, ['Ann: Good morning. _ _', 'Ben: It is a <b>fine</b> day.']);
  await append(page, 'Good', ' grey');
  const panel = await openTool(page, 'Shift or stretch times');
  await panel.getByLabel('Shift by').fill('60');
  await panel.getByRole('button', { name: 'Move all times' }).click();
  await page.reload();

  await pick(page, 'Version history', 'talk');
  const dialog = page.getByRole('dialog', { name: 'Version history' });
  await expect(dialog.getByRole('radio', { name: /Before “Move all times”/ })).toBeChecked();
  await expect(dialog.getByRole('status')).toHaveText('The wording is the same. 8 words have other times.');
  await dialog.getByRole('radio', { name: /Earliest version/ }).check();
  await expect(dialog.getByLabel('Differences').locator('ins')).toHaveText('grey');
  await expect(dialog).toContainText('the latest 20, up to 20 MB');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Restore this version' }).click();
  await expectParagraphs(page, ['Good morning.', 'It is a <b>fine</b> day.']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectParagraphs(page, ['Good grey morning.', 'It is a <b>fine</b> day.']);
});
