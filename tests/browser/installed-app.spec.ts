import { readFileSync } from 'node:fs';
import { SHARE_TARGET } from '../../src/site/service-worker/protocol.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const TRANSCRIPT = readFileSync(fixturePath('transcripts/version-1.json'), 'utf8');

test.use({ serviceWorkers: 'allow' });

test('a shared file reaches the library and never the host; an opened one does too', async ({ page, host }) => {
  await page.addInitScript(() => {
    const setConsumer = (launch: unknown) => Object.assign(window, { launch });
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
  });
  await page.goto(host.url);
  const browser = await page.context().newCDPSession(page);
  const { errors, data } = await browser.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  const manifest = JSON.parse(data!);
  expect(manifest.file_handlers[0].accept['audio/*']).toContain('.mp3');
  for (const { src } of manifest.icons) expect((await page.request.get(host.url + src)).ok()).toBe(true);

  // The system's share sheet posts a form, from outside any page of the app.
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
  await page.goto('about:blank');
  await page.setContent(`<form method="post" enctype="multipart/form-data" action="${host.url}${SHARE_TARGET.path}">
    <input type="file" name="${manifest.share_target.params.files[0].name}" /><button>Share</button></form>`);
  await page.setInputFiles('input', { name: 'Réunion 会議.json', mimeType: '', buffer: Buffer.from(TRANSCRIPT) });
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Réunion 会議' })).toBeVisible();
  expect(host.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  expect(await page.evaluate(async () => (await (await caches.open('sotto-shared')).keys()).length)).toBe(0);

  await page.evaluate((content) => {
    const handle = { getFile: async () => new File([content], 'Opened.json') };
    Reflect.get(window, 'launch')({ files: [handle] });
  }, TRANSCRIPT);
  await expect(page.getByRole('heading', { level: 1, name: 'Opened' })).toBeVisible();
});
