import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { expect } from './test.ts';

export async function openExport(page: Page, extension: string) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByLabel('Format').selectOption(extension);
  return dialog;
}

/** The file that a click downloads. */
export async function downloaded(button: Locator) {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export async function exportedText(page: Page, extension: string) {
  const dialog = await openExport(page, extension);
  const { text } = await downloaded(dialog.getByRole('button', { name: `Download .${extension}` }));
  await dialog.getByRole('button', { name: 'Close' }).click();
  return text;
}

export async function expectAccessible(page: Page) {
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
}

export async function openTool(page: Page, title: string) {
  const panel = page.getByRole('dialog', { name: 'Tools' });
  if (await panel.isHidden()) await page.getByRole('button', { name: 'Tools', exact: true }).click();
  await panel.getByText(title, { exact: true }).click();
  return panel;
}
