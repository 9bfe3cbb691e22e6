import type { Page } from '@playwright/test';
import { transcriptFile } from '../support/editor.ts';
import { addFiles, database, downloadOf, goHome, pick, problemOf, rowOf } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const talk = (title: string) => ({ ...(transcriptFile([`About ${title}.`]) as { content }), name: `${title}.json` });
const titles = (page: Page) => page.getByRole('listitem').getByRole('heading');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function choose(page: Page, menu: string, name: string, role: 'menuitem' | 'menuitemradio' = 'menuitemradio') {
  await page.getByRole('button', { name: new RegExp(`^${menu}: `) }).click();
  await page.getByRole(role, { name, exact: true }).click();
}

/** Jobs then wait for ever, so no model is loaded. */
async function holdQueue(page: Page) {
  await goHome(page);
  await page.evaluate(
    () => new Promise((held) => void navigator.locks.request('sotto-queue', () => new Promise(() => held(null)))),
  );
}

async function storedDetails(page: Page, title: string) {
  const records = Object.values(await database(page, 'sotto-library')) as { details? }[];
  return records.find(({ details }) => details?.title === title)?.details;
}

test('recordings are moved, checked, filtered, sorted and deleted together, with Undo', async ({ page }) => {
  await addFiles(page, talk('b'), talk('c'), talk('a'));
  await expect(titles(page)).toHaveText(['a', 'c', 'b']);
  await choose(page, 'Sort', 'By title');
  await pick(page, 'Select several');
  await page.getByLabel('Select b', { exact: true }).check();
  await page.getByLabel('Select c', { exact: true }).check();
  await button(page, 'Move…').click();
  await page.getByLabel('New project').fill('<i>Rent</i>');
  await button(page, 'Create and move').click();
  await expect(page.getByText('Moved 2 recordings to “<i>Rent</i>”.')).toBeVisible();
  await button(page, 'Dismiss').click();
  await button(page, 'Mark checked').click();
  await expect(rowOf(page, 'c')).toContainText('Checked · <i>Rent</i>');
  await button(page, 'Undo').click();
  await expect(rowOf(page, 'c')).not.toContainText('Checked');
  await expect(page.getByText('Changing 2 recordings')).toBeHidden();

  await button(page, 'Delete').click();
  await expect(titles(page)).toHaveText(['a']);
  await button(page, 'Undo').click();
  await expect(titles(page)).toHaveText(['a', 'b', 'c']);
  await expect(page.getByText('Changing 2 recordings')).toBeHidden();

  await pick(page, 'Mark as checked', 'b');
  await choose(page, 'Project', '<i>Rent</i>');
  await choose(page, 'Show', 'Not checked');
  await expect(titles(page)).toHaveText(['c']);
  await page.reload();
  await expect(titles(page)).toHaveText(['b', 'c']);
  await choose(page, 'Project', 'Delete this project', 'menuitem');
  await expect(titles(page)).toHaveText(['a', 'b', 'c']);
  await button(page, 'Undo').click();
  await expect(titles(page)).toHaveText(['b', 'c']);
});

test('a range is used once, a project has its own settings, and a file added twice is noticed', async ({ page }) => {
  await holdQueue(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Names and terms').fill('Sotto');
  await page.getByLabel('From', { exact: true }).fill('0:01');
  await page.getByLabel('From', { exact: true }).blur();
  await addFiles(page, 'speech/short.opus', 'speech/sentence.opus');
  await expect(rowOf(page, 'short')).toContainText('only 0:01 to the end');
  await expect(rowOf(page, 'sentence')).not.toContainText('only 0:01');
  await expect(page.getByLabel('From', { exact: true })).toHaveValue('');

  await choose(page, 'Project', 'New project…', 'menuitem');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Rent');
  await button(page, 'Create').click();
  await expect(page.getByText('Project settings', { exact: true })).toBeVisible();
  await page.getByLabel('Names and terms').fill('Peabody');
  await page.getByLabel('Model', { exact: true }).selectOption({ label: 'Fastest' });
  await addFiles(page, 'speech/passage.opus', 'speech/short.opus');
  await expect(titles(page)).toHaveText(['short', 'passage']);
  await expect
    .poll(async () => (await storedDetails(page, 'passage'))?.options)
    .toMatchObject({ model: 'tiny', vocabulary: ['Peabody', 'Sotto'] });

  await choose(page, 'Project', 'All projects');
  await expect(page.getByLabel('Model', { exact: true })).toHaveValue('base');
  await expect(page.getByRole('main')).not.toContainText(/WASM|WebGPU|Whisper|already in the library/);
  await addFiles(page, 'speech/sentence.opus');
  await expect(problemOf(page, 'library/already-added')).toContainText('as “sentence”');
  await page.goto('./#/models');
  await expect(page.getByRole('heading', { level: 3 }).first()).toHaveText('Fastest');
});

test('a full library comes first, under its backup note, and keeps its place', async ({ page }) => {
  await addFiles(page, talk('first'));
  await expect.poll(() => storedDetails(page, 'first')).toBeDefined();
  const stored = Object.entries(await database(page, 'sotto-library'));
  const [, record] = stored.find(([key]) => key.startsWith('item/')) as [string, { details }];
  const copies = Array.from({ length: 29 }, (_, at) => [
    `item/c${at}`,
    { ...record, pageKeys: [], details: { ...record.details, id: `c${at}`, title: `copy ${at}`, createdAt: 99 - at } },
  ]);
  await database(page, 'sotto-library', Object.fromEntries(copies));
  await goHome(page);
  await page.reload();
  await expect(rowOf(page, 'copy 2')).toBeInViewport();
  await expect(page.getByText('No backup yet.')).toBeInViewport();
  await downloadOf(page, () => button(page, 'Back up now').click());
  await expect(page.getByText(/Last backup: /)).toBeInViewport();

  await page.getByRole('link', { name: 'copy 20', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('copy 20');
  await page.getByRole('link', { name: 'Library', exact: true }).click();
  await expect(rowOf(page, 'copy 20')).toBeInViewport();

  await addFiles(page, talk('first'));
  await expect(problemOf(page, 'library/already-added')).toContainText('as “first”');
});
