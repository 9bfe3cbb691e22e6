import { PHONE } from '../../bench/phone.ts';
import { partPath, partsOf, wireBytes } from '../../src/storage/assets/manifest.ts';
import { stagedManifest, stagedParts } from '../support/host.ts';
import { sentenceFinished, SENTENCE } from '../support/journey.ts';
import { addFiles, database, goHome } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

test.use(PHONE);

test('a phone is told the size first, starts with tiny, and goes on after being frozen and discarded', async ({
  page,
  host,
}) => {
  await page.goto(host.url);
  const notice = page.getByText(/^The first use downloads/);
  const statedMegabytes = Number(/(\d+) MB/.exec(await notice.innerText())![1]);
  expect(host.takePartRequests()).toEqual([]);
  await page.screenshot({ path: test.info().outputPath('first-screen.png') });

  const loading = host.hold(stagedParts('tiny').at(-1)!.path);
  await addFiles(page, SENTENCE.file);
  await loading.requested;
  await page.waitForURL(/recording/);
  const address = page.url();
  await expect.poll(async () => Object.keys(await database(page, 'sotto-media'))).toHaveLength(1);

  // The system hides the page, and later ends it with no event.
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  const browser = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void browser.send('Page.crash').catch(() => {})]);

  const working = host.hold(stagedParts('tiny').at(-1)!.path);
  const returned = await page.context().newPage();
  await returned.goto(address);
  await working.requested;
  const lifecycle = await returned.context().newCDPSession(returned);
  await lifecycle.send('Page.setWebLifecycleState', { state: 'frozen' });
  working.release();
  await new Promise((resolve) => setTimeout(resolve, 2000));
  await lifecycle.send('Page.setWebLifecycleState', { state: 'active' });
  await sentenceFinished(returned);

  const requested = new Set(host.takePartRequests());
  const parts = partsOf(stagedManifest().bundles).filter((part) => requested.has(partPath(part)));
  expect(wireBytes(parts) / 1e6).toBeLessThanOrEqual(statedMegabytes + 0.5);
  expect(wireBytes(parts) / 1e6).toBeGreaterThan(0.9 * statedMegabytes);
  await goHome(returned);
  await expect(returned.getByText(/^The first use downloads/)).toBeHidden();
});
