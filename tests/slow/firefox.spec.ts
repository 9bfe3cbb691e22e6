import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { findOnPath } from '../../cli/chromium.ts';
import { SENTENCE } from '../support/journey.ts';
import { expect, fixturePath, test } from '../support/test.ts';

// Playwright drives only its own build of Firefox, so this test takes Puppeteer to the one that users have.

async function expectText(page: Page, text: RegExp) {
  await expect.poll(() => page.evaluate(() => document.body.innerText), { timeout: 280_000 }).toMatch(text);
}

test('in Firefox: transcribe with speakers, correct, reload offline, export', async ({ host }) => {
  const executablePath = findOnPath(['firefox-esr', 'firefox']);
  expect(executablePath, 'This test needs Firefox on PATH (on Debian: apt install firefox-esr)').toBeDefined();
  const downloads = test.info().outputPath();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    extraPrefsFirefox: {
      // Without DNS or a proxy it can reach no other machine.
      'network.dns.disabled': true,
      'network.proxy.type': 0,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
    },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(host.url.replace('localhost', host.address));
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await (await page.waitForSelector('input[type=file]'))!.uploadFile(fixturePath(SENTENCE.file));
    await expectText(page, / model · Processor/);

    await page.locator('[role=textbox][aria-label=Transcript] p').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' Typed in Firefox.');
    const recording = await page.evaluate(() => location.hash);
    await page.evaluate(() => (location.hash = '#/'));
    await expectText(page, /Works offline/);
    await host.close();
    await page.evaluate((hash) => (location.hash = hash), recording);
    await page.reload();
    await expectText(page, /Typed in Firefox\./);

    await page.locator('button::-p-text(Export)').click();
    await page.locator('[aria-label="Download JSON"]').click();
    const exported = join(downloads, 'sentence.json');
    await expect.poll(() => (existsSync(exported) ? readFileSync(exported, 'utf8') : '')).toMatch(/}\s*$/);
    const { text, segments } = JSON.parse(readFileSync(exported, 'utf8'));
    expect(text).toMatch(SENTENCE.words);
    expect(text).toContain('Typed in Firefox.');
    expect(segments[0].speaker).toBe('Speaker 1');
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
