/** What a user does with Sotto, step by step, for the tests that follow a whole visit. */
import type { Page } from '@playwright/test';
import { chromiumOptions } from '../../cli/chromium.ts';
import { FORMATS } from '../../src/transcript/formats/formats.ts';
import { exportedText } from './exports.ts';
import { addFiles, goHome, jobFinished, type Upload } from './library.ts';
import { captionsMatch, press } from './live.ts';
import { expect, fixturePath } from './test.ts';

export const QUICK_SETTINGS = { model: 'tiny', speakers: 'off', language: 'en' };
export const SENTENCE = { file: 'speech/sentence.opus', words: /rather selfish/ };

/** Launch options for a microphone that says the sentence over and over. */
export const MICROPHONE = chromiumOptions({
  args: [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-audio-capture=${fixturePath('speech/sentence.wav')}`,
  ],
});

export function transcriptOf(page: Page) {
  return page.getByLabel('Transcript', { exact: true });
}

export function problemOf(page: Page, code: string) {
  return page.locator(`[data-problem="${code}"]`).first();
}

export async function transcribeSentence(page: Page, media: Upload = SENTENCE.file) {
  await addFiles(page, media);
  await sentenceFinished(page);
}

export async function sentenceFinished(page: Page) {
  await jobFinished(page);
  await expect(transcriptOf(page)).toContainText(SENTENCE.words);
}

/** Downloads the open transcript in each format, and gives the files' contents by extension. */
export async function exportEveryFormat(page: Page) {
  const files: Record<string, string> = {};
  for (const { extension } of FORMATS) files[extension] = await exportedText(page, extension);
  return files;
}

export async function captionLive(page: Page) {
  await goHome(page);
  await page.getByRole('button', { name: 'Live captions' }).click();
  await captionsMatch(page, /rather/);
  await press(page, 'Stop and save');
  await page.getByRole('link', { name: 'Open the recording' }).click();
}
