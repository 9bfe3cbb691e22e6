import type { Page } from '@playwright/test';
import type { Server } from '../../cli/server.ts';
import { wireBytes } from '../../src/storage/assets/manifest.ts';
import { stagedParts } from '../support/host.ts';
import { captionLive, exportEveryFormat, MICROPHONE, transcribeSentence } from '../support/journey.ts';
import { goHome, presetSettings } from '../support/library.ts';
import { record } from '../support/system-ffmpeg.ts';
import { expect, test } from '../support/test.ts';

test.use({ serviceWorkers: 'allow', launchOptions: MICROPHONE });

const VIDEO = '-f lavfi -i color=size=160x90:rate=5 -i @sentence -shortest -c:v mpeg4 -c:a aac';

/** Stops the server and empties the HTTP cache, then does everything in a new tab. */
async function workOffline(online: Page, host: Server) {
  await expect(online.getByText('Works offline')).toBeVisible();
  const context = online.context();
  await host.close();
  await (await context.newCDPSession(online)).send('Network.clearBrowserCache');
  await online.evaluate(() => {
    localStorage.setItem('sotto.settings', JSON.stringify({ version: 1, value: { speakers: 'auto' } }));
  });
  const page = await context.newPage();
  await online.close();

  await page.goto(host.url);
  await expect(page.getByText('Works offline')).toBeVisible();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await transcribeSentence(page, record('talk.mkv', VIDEO));
  const {
    docx,
    rttm,
    'chapters.txt': chapters,
    'highlights.csv': highlights,
    ...texts
  } = await exportEveryFormat(page);
  expect(docx).toMatch(/^PK/);
  expect(rttm).toMatch(/^SPEAKER /);
  expect(chapters).toContain('0:00');
  expect(highlights).toContain('tags,note');
  for (const text of Object.values(texts)) expect(text).toContain('selfish');
  await captionLive(page);
  return page;
}

test('after one use without speakers, everything works with the server stopped', async ({ page, host }) => {
  await presetSettings(page, { speakers: 'off' });
  await page.goto(host.url);
  await transcribeSentence(page);
  await goHome(page);
  await workOffline(page, host);
});

test('“Make available offline” does the same, mends a cleared cache, and stores all once', async ({ page, host }) => {
  await page.goto(host.url);
  await page.evaluate(async () => {
    await navigator.serviceWorker.ready;
    for (const name of await caches.keys()) await caches.delete(name);
  });
  await page.reload();
  await page.getByRole('button', { name: /Make available offline/ }).click();
  await expect(page.getByText('Works offline')).toBeVisible();

  const parts = host.takePartRequests();
  expect(parts).toEqual([...new Set(parts)]);
  const cached = await page.evaluate(async () => {
    const keys = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return keys.flat().map((request) => new URL(request.url).pathname);
  });
  expect(cached).toContain('/index.html');
  expect(cached).toEqual([...new Set(cached)].filter((path) => !path.endsWith('.bin')));

  const offline = await workOffline(page, host);
  await offline.goto(`${host.url}#/models`);
  await offline.getByRole('button', { name: 'Delete Balanced' }).click();
  await expect(offline.getByRole('button', { name: 'Download Balanced' })).toBeVisible();
  await goHome(offline);
  await expect(offline.getByRole('button', { name: /Make available offline/ })).toBeVisible();
});

test('a device that runs the chosen model quickly needs no smaller one for live captions', async ({ page, host }) => {
  const offer = page.getByRole('button', { name: /Make available offline/ });
  async function offeredMegabytes(timesRealTime: number) {
    const speeds = JSON.stringify({ version: 1, value: { 'base/wasm': timesRealTime } });
    await page.evaluate((stored) => localStorage.setItem('sotto.model-speeds', stored), speeds);
    await page.reload();
    return Number(/(\d+) MB/.exec(await offer.innerText())![1]);
  }
  await page.goto(host.url);
  const tinyMegabytes = wireBytes(stagedParts('tiny')) / 1e6;
  expect(Math.abs((await offeredMegabytes(5)) - (await offeredMegabytes(30)) - tinyMegabytes)).toBeLessThan(1);
});
