import { createHash } from 'node:crypto';
import { describePart, MANIFEST_PATH, partPath } from '../../src/storage/assets/manifest.ts';
import { FROM_HOST } from '../../src/site/service-worker/protocol.ts';
import { rewritten, stagedManifest, stagedParts, type Host } from '../support/host.ts';
import { QUICK_SETTINGS, SENTENCE, sentenceFinished } from '../support/journey.ts';
import { addFiles, goHome, presetSettings } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

test.use({ serviceWorkers: 'allow' });

/** Deploys a release in which the speech detector has one more file. Gives the path of that file's part. */
async function deployNextRelease(host: Host) {
  const content = new TextEncoder().encode('new in this release');
  const part = await describePart(content);
  const manifest = stagedManifest();
  const integrity = () => createHash('sha256').update(JSON.stringify(manifest)).digest('base64');
  const before = integrity();
  Object.assign(
    manifest.bundles.find(({ id }) => id === 'vad')!,
    { name: 'Newer detector' },
  ).files.extra = [part];

  host.answers.set(partPath(part), (response) => response.end(content));
  for (const path of [MANIFEST_PATH, `${MANIFEST_PATH}?${FROM_HOST}`]) {
    host.answers.set(path, (response) => response.end(JSON.stringify(manifest)));
  }
  host.answers.set(
    'sw.js',
    rewritten((script) => script.replace(`${before}","revision":"`, `${integrity()}","revision":"next`)),
  );
  return partPath(part);
}

test('an update waits for the job and for other tabs, and downloads only what changed', async ({ page, host }) => {
  await presetSettings(page, QUICK_SETTINGS);
  await page.goto(host.url);
  await page.evaluate(() =>
    navigator.serviceWorker.ready.then(() => Object.assign(window, { isFirstLoad: true }) && 0),
  );
  const job = host.hold(stagedParts('tiny').at(-1)!.path);
  await addFiles(page, SENTENCE.file);
  await job.requested;
  await page.waitForURL(/#\/recording\//);
  const recording = page.url();

  const newPart = await deployNextRelease(host);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => host.requests.map(({ path }) => path)).toContain(newPart);
  await goHome(page);
  const update = page.getByRole('button', { name: 'Update now' });
  await expect(update).toBeHidden();
  job.release();
  await page.goto(recording);
  await sentenceFinished(page);

  const otherTab = await page.context().newPage();
  await otherTab.goto(recording);
  await goHome(page);
  await update.click();
  await expect(page.getByText('open in another tab or window')).toBeVisible();
  expect(await page.evaluate(() => 'isFirstLoad' in window)).toBe(true);
  await otherTab.close();

  await Promise.all([page.waitForEvent('load'), update.click()]);
  await expect(page.getByText('Works offline')).toBeVisible();
  await page.goto(`${host.url}#/models`);
  await expect(page.getByRole('listitem', { name: 'Newer detector', includeHidden: true })).toContainText('On this');
  await page.goto(recording);
  await sentenceFinished(page);
  const parts = host.takePartRequests();
  expect(parts).toEqual([...new Set(parts)]);
});
