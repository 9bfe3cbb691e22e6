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
