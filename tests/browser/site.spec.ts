import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { SITE_FOLDER } from '../../cli/paths.ts';
import { filesUnder } from '../../scripts/freshness.ts';
import { PAGE_POLICY, SECURITY_HEADERS } from '../../src/site/headers.ts';
import { partPath, partsOf } from '../../src/storage/assets/manifest.ts';
import { expectAccessible } from '../support/exports.ts';
import { entryScript, rewritten, stagedManifest } from '../support/host.ts';
import { buildSiteOnce, expect, test } from '../support/test.ts';

test('the first screen is isolated, under its policy, and needs little script and no model', async ({ page, host }) => {
  const response = await page.goto(host.url, { waitUntil: 'networkidle' });
  await expect(page.getByRole('button', { name: /Make available offline/ })).toBeVisible();
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) expect(await response!.headerValue(name)).toBe(value);
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute('content', PAGE_POLICY);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);

  const scripts = host.requests.filter(({ path }) => /\.(m?js|wasm)$/.test(path));
  const sizes = scripts.map(({ path }) => gzipSync(readFileSync(join(SITE_FOLDER, path))).length);
  expect(sizes.length).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
  expect(host.takePartRequests()).toEqual([]);

  expect(filesUnder(SITE_FOLDER).filter((path) => statSync(path).size > 10_000_000)).toEqual([]);
});

test('all that the default path needs is under 85 MB on the wire', async () => {
  await buildSiteOnce();
  const onRequest = ['onnx-webgpu', 'minilm'];
  const parts = partsOf(
    stagedManifest().bundles.filter(({ id, kind }) => (kind === 'model' ? id === 'base' : !onRequest.includes(id))),
  );
  const app = filesUnder(SITE_FOLDER).filter((path) => !path.endsWith('.bin'));
  const files = [...app, ...parts.map((part) => join(SITE_FOLDER, partPath(part)))];
  expect(files.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThan(85e6);
});

test('the notices give each licence’s text, and FFmpeg’s source', async ({ page, request }) => {
  await page.goto('./#/notices');
  await expect(page.getByRole('link', { name: 'FFmpeg', exact: true })).toHaveAttribute('href', /FFmpeg\/FFmpeg/);
  for (const [name, text] of [
    ['GPL-2.0 licence', 'GNU GENERAL PUBLIC LICENSE'],
    ['Apache-2.0 licence', 'Apache License'],
    ['MIT licence', 'Permission is hereby granted'],
    // Only a worker imports this one.
    ['Every library', '@ffmpeg/core'],
  ]) {
    const href = await page.getByRole('link', { name }).first().getAttribute('href');
    expect(await (await request.get(href!)).text()).toContain(text);
  }
  await expectAccessible(page);
});

test('an old browser is told what it lacks, and one that cannot run the app is told that', async ({ page, host }) => {
  host.answers.set(
    entryScript(),
    rewritten((script) => `${script} not JavaScript`),
  );
  await page.goto(host.url);
  await expect(page.getByRole('heading')).toHaveText('Sotto could not start');

  host.answers.clear();
  await page.addInitScript(() => (delete Intl.Segmenter, delete AbortSignal.any));
  await page.reload();
  await expect(page.getByRole('heading')).toHaveText('Sotto needs a newer browser');
  await expect(page.getByRole('listitem')).toHaveText([/^Intl\.Segmenter/, /^AbortSignal\.any/]);
  await expectAccessible(page);
});

test('no script imports a worker’s entry, which WebKit would run a second time', async () => {
  await buildSiteOnce();
  const scripts = filesUnder(join(SITE_FOLDER, 'assets')).filter((path) => path.endsWith('.js'));
  const imports = scripts.flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/\b(?:from|import)\s*\(?\s*["'`]\.\/([^"'`]+)/g)].map(
      ([, imported]) => `${basename(path)} imports ${imported}`,
    ),
  );
  expect(imports.filter((line) => /\.worker-.* imports /.test(line))).not.toEqual([]);
  expect(imports.filter((line) => / imports .*\.worker-/.test(line))).toEqual([]);
});
