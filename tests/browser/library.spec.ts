import { unzipSync } from 'fflate';
import { readFile } from 'node:fs/promises';
import { expectParagraphs, openEditor, select, textBox, transcriptFile } from '../support/editor.ts';
import {
  addFiles,
  chooseFile,
  database,
  downloadOf,
  goHome,
  openTranscript,
  pick,
  problemOf,
  rowOf,
} from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const named = (name, lines, language?) => ({ ...(transcriptFile(lines, language) as { content: string }), name });
const storedKeys = async (page) =>
  Object.keys({ ...(await database(page, 'sotto-library')), ...(await database(page, 'sotto-media')) });

async function append(page, after, text) {
  await select(page, `${after}[]`);
  await page.keyboard.type(text);
}

test('a recording is renamed, deleted, brought back, and deleted for good', async ({ page }) => {
  await openEditor(page, ['Good morning.'], 'speech/short.opus');
  await pick(page, 'Rename', 'talk');
  await page.getByRole('textbox', { name: 'Title' }).fill('<b>Ann</b> & co');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<b>Ann</b> & co');

  await pick(page, 'Delete', '<b>Ann</b> & co');
  await expect(page.getByText('Your transcripts will be kept here')).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(rowOf(page, '<b>Ann</b> & co')).toContainText('Good morning.');
  await page.reload();

  await pick(page, 'Delete', '<b>Ann</b> & co');
  expect(await database(page, 'sotto-media')).not.toEqual({});
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect.poll(() => storedKeys(page)).toEqual([]);
});

test('search finds a moment in any transcript, and several export as a zip', async ({ page }) => {
  const filler = Array.from({ length: 150 }, (_, index) => `Line ${index} goes here. _ _`);
  await addFiles(page, named('long.json', [...filler, 'Meet me at the Café Noir.']), {
    name: 'tokyo.srt',
    content: '1\n00:01:05,000 --> 00:01:08,000\n東京大学に行きます。\n',
  });
  const search = page.getByRole('searchbox', { name: 'Search all transcripts' });
  await search.fill('京大');
  await expect(page.getByRole('link', { name: /1:05 東京大学/ })).toBeVisible();
  await search.fill('cafe noir');
  await page.getByRole('link', { name: /15:04 .*Café Noir/ }).click();
  await expect(textBox(page).getByText('Meet me at the Café Noir.')).toBeInViewport();

  await page.goBack();
  await pick(page, 'Export several');
  await page.getByRole('button', { name: 'Export…' }).click();
  const zip = await downloadOf(page, () => page.getByRole('button', { name: 'Download zip' }).click());
  const files = unzipSync(await readFile(zip));
  expect(Object.keys(files).sort()).toEqual(['long.txt', 'tokyo.txt']);
  expect(new TextDecoder().decode(files['tokyo.txt'])).toContain('東京大学に行きます。');
});

test('a file dropped anywhere opens, and media that was not kept can be pointed to again', async ({ page }) => {
  await goHome(page);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['WEBVTT\n\n00:00.000 --> 00:02.000\nDropped words\n'], 'dropped.vtt'));
    return transfer;
  });
  await page.dispatchEvent('footer', 'drop', { dataTransfer });
  await expectParagraphs(page, ['Dropped words']);

  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Keep a copy of each recording').uncheck();
  await openEditor(page, ['Good morning.'], 'speech/short.opus');
  await page.reload();
  await expect(page.getByText('“short.opus” is not kept')).toBeVisible();
  await chooseFile(page, 'speech/short.opus', () => page.getByRole('button', { name: 'Choose the file' }).click());
  await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeEnabled();
  expect(await database(page, 'sotto-media')).toEqual({});
});

test('an edit survives a reload that comes before the database could take it', async ({ page, context }) => {
  await openEditor(page, ['Good morning.']);
  const blocker = await context.newPage();
  await blocker.goto('./icons/icon.svg');
  await blocker.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open('sotto-library').onsuccess = ({ target }) => {
          const store = target.result.transaction('entries', 'readwrite').objectStore('entries');
          const keepBusy = () => resolve((store.get('').onsuccess = keepBusy) && null);
          keepBusy();
        };
      }),
  );
  await page.bringToFront();
  await append(page, 'Good', ' grey');
  await page.reload();
  expect(await page.evaluate(() => Object.keys(localStorage).join())).toContain('sotto.journal.');
  await blocker.close();
  await expectParagraphs(page, ['Good grey morning.']);
});

test('a second tab reads along, takes over, and hands back by closing', async ({ page, context }) => {
  await openEditor(page, ['One.']);
  const second = await context.newPage();
  await second.goto(page.url());
  await expect(problemOf(second, 'library/open-elsewhere')).toBeVisible();
  await page.bringToFront();
  await append(page, 'One.', ' Two.');
  await expect(second.getByText('One. Two.')).toBeVisible();

  await second.bringToFront();
  await second.getByRole('button', { name: 'Take over here' }).click();
  await expect(problemOf(page, 'library/open-elsewhere')).toBeVisible();
  await expect(problemOf(second, 'library/open-elsewhere')).toBeHidden();
  await append(second, 'Two.', ' Three.');
  await expect(page.getByText('One. Two. Three.')).toBeVisible();
  await second.close();

  await expect(problemOf(page, 'library/open-elsewhere')).toBeHidden();
  await append(page, 'Three.', ' Four.');
  await page.reload();
  await expectParagraphs(page, ['One. Two. Three. Four.']);
});

test('a backup brings back what Erase everything removed', async ({ page }) => {
  await openEditor(page, ['Ann: Good morning.'], 'speech/short.opus');
  await goHome(page);
  await expect(page.getByText('has not promised to keep this library')).toBeVisible();
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Names and terms').fill('Dashwood, Norland');
  await pick(page, 'Move to a project', 'talk');
  await page.getByLabel('New project').fill('Austen');
  await page.getByRole('button', { name: 'Create and move' }).click();
  await expect(rowOf(page, 'talk')).toContainText('Austen');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  const backup = await downloadOf(page, () => pick(page, 'Back up the library'));

  await page.evaluate(() => localStorage.setItem('another-app', 'stays'));
  await pick(page, 'Erase everything');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Erase everything' }).click()]);
  await expect(page.getByText('Your transcripts will be kept here')).toBeVisible();
  expect(await storedKeys(page)).toEqual([]);
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(['another-app']);

  await chooseFile(page, 'speech/short.opus', () => pick(page, 'Restore a backup'));
  await expect(page.getByRole('alert')).toContainText('not a Sotto backup');
  await chooseFile(page, backup, () => pick(page, 'Restore a backup'));
  await expect(page.getByText('Restored 1 recording.')).toBeVisible();
  await expect(rowOf(page, 'talk')).toContainText('Austen');
  await page.getByText('Settings', { exact: true }).click();
  await expect(page.getByLabel('Names and terms')).toHaveValue('Dashwood, Norland');
  await page.getByRole('link', { name: 'talk' }).click();
  await expectParagraphs(page, ['Good morning.']);
  await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeEnabled();
});

test('data from a newer version is named and left untouched', async ({ page }) => {
  await goHome(page);
  const newer = { 'item/later': { version: 2, details: { deletedAt: 1 } }, 'part/later/page/1': 'new shape' };
  const settings = JSON.stringify({ version: 2, value: { model: 5 } });
  await database(page, 'sotto-library', newer);
  await page.evaluate((settings) => localStorage.setItem('sotto.settings', settings), settings);
  await page.reload();
  await expect(problemOf(page, 'library/newer')).toBeVisible();
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Translate into English').check();
  await page.goto('./#/recording/later');
  await expect(page.getByRole('alert')).toContainText('saved by a newer version');
  expect(await database(page, 'sotto-library')).toEqual(newer);
  expect(await page.evaluate(() => localStorage.getItem('sotto.settings'))).toBe(settings);
});

test('a full disk gives a message and an export, and saving goes on once there is room', async ({ page, site }) => {
  const browser = await page.context().newCDPSession(page);
  const { origin } = new URL(site.url);
  await goHome(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await openTranscript(page, transcriptFile(['Good morning.']), 'speech/short.opus');
  await expect(problemOf(page, 'library/full')).toBeVisible();
  await expect(problemOf(page, 'library/media-not-kept')).toBeVisible();
  await append(page, 'Good', ' grey');

  await goHome(page);
  const rescued = await downloadOf(page, () => page.getByRole('button', { name: 'Export “talk”' }).click());
  expect(JSON.parse(await readFile(rescued, 'utf8')).text).toBe('Good grey morning.');
  const backup = await downloadOf(page, () => pick(page, 'Back up the library'));
  expect(await readFile(backup, 'utf8')).toContain('" grey"');

  await browser.send('Storage.overrideQuotaForOrigin', { origin });
  await page.getByRole('button', { name: 'Try saving again' }).click();
  await expect(problemOf(page, 'library/full')).toBeHidden();
  await page.reload();
  await expect(rowOf(page, 'talk')).toContainText('Good grey morning.');
});

test('deleting makes room even when the disk refuses every write', async ({ page }) => {
  await openEditor(page, ['Good morning.'], 'speech/short.opus');
  await expect.poll(() => storedKeys(page)).toEqual(expect.arrayContaining([expect.stringMatching(/^\w+\/0+$/)]));
  await goHome(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await pick(page, 'Delete', 'talk');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect.poll(() => storedKeys(page)).toEqual([]);
  await expect(problemOf(page, 'library/full')).toBeHidden();
});
