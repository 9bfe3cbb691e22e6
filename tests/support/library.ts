import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { expect, fixturePath } from './test.ts';

/** A path, or a file made by the test. */
export type Upload = string | { name: string; content: string | Buffer };

/** Chooses files on the first screen. Relative paths are taken from tests/fixtures. */
export async function addFiles(page: Page, ...uploads: Upload[]) {
  const files = await Promise.all(
    uploads.map(async (upload) => ({
      name: typeof upload === 'string' ? basename(upload) : upload.name,
      mimeType: '',
      buffer:
        typeof upload === 'string'
          ? await readFile(isAbsolute(upload) ? upload : fixturePath(upload))
          : Buffer.from(upload.content),
    })),
  );
  await goHome(page);
  await page.locator('input[type=file]').setInputFiles(files);
}

export async function goHome(page: Page) {
  if (page.url() === 'about:blank') await page.goto('./');
  else await page.evaluate(() => (location.hash = '#/'));
  await expect(page.getByRole('heading', { name: 'Library', exact: true })).toBeVisible();
}

/** Opens an SRT, VTT or Transcript JSON file in the editor, with its media if that is given. No model runs. */
export async function openTranscript(page: Page, transcript: Upload, media?: Upload) {
  await addFiles(page, ...(media ? [transcript, media] : [transcript]));
  await page.waitForURL(/#\/recording\//);
  await expect(page.getByRole('button', { name: /^Actions for/ })).toBeVisible();
}

/** Stores job settings, such as `{ model: 'tiny', speakers: 'off' }`, before the app first opens. */
export async function presetSettings(page: Page, settings: object) {
  await page.context().addInitScript((value) => {
    if (location.protocol === 'about:' || localStorage.getItem('sotto.settings')) return;
    localStorage.setItem('sotto.settings', JSON.stringify({ version: 1, value }));
  }, settings);
}

/** Waits, on a recording's screen, until its job has ended well. */
export async function jobFinished(page: Page) {
  await expect(page.getByText(/ model · (Processor|Graphics card)/)).toBeVisible({ timeout: 280_000 });
}

export const rowOf = (page: Page, title: string) =>
  page.getByRole('listitem').filter({ has: page.getByRole('link', { name: title, exact: true }) });

export const problemOf = (page: Page, code: string) => page.locator(`[data-problem="${code}"]`);

/** Opens the menu of a recording, or without a title the library's, and picks from it. */
export async function pick(page: Page, item: string, title?: string) {
  await page.getByRole('button', { name: title ? `Actions for ${title}` : 'Library actions', exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Answers the file chooser that an action opens. */
export async function chooseFile(page: Page, path: string, action: () => Promise<void>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles(isAbsolute(path) ? path : fixturePath(path));
}

/** The path of the file that an action downloads. */
export async function downloadOf(page: Page, action: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return download.path();
}

/** Puts entries into one of the library's databases, and returns all that it then holds. */
export function database(page: Page, name: 'sotto-library' | 'sotto-media', entries: object = {}) {
  return page.evaluate(
    async ([name, entries]) => {
      const result = (request) => new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore('entries');
      const db: IDBDatabase = await result(opening);
      const store = db.transaction('entries', 'readwrite').objectStore('entries');
      for (const [key, value] of Object.entries(entries)) store.put(value, key);
      const [keys, values]: string[][] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      db.close();
      return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    },
    [name, entries] as const,
  );
}

/** After `setUp`, every tab's IndexedDB refuses to put anything, reloads included, until the result is called. */
export async function fillDisk(page: Page, setUp: () => Promise<unknown>) {
  const refuse = () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (localStorage.getItem('disk-is-full')) throw new DOMException('', 'QuotaExceededError');
      return put.apply(this, args);
    };
  };
  await page.context().addInitScript(refuse);
  await setUp();
  // This waits for the writes that are under way.
  await database(page, 'sotto-library');
  await page.evaluate(refuse);
  await page.evaluate(() => localStorage.setItem('disk-is-full', 'yes'));
  return () => page.evaluate(makeRoomInPage);
}

export const makeRoomInPage = () => localStorage.removeItem('disk-is-full');
