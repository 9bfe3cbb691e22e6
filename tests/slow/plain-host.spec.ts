import { startServer, type Middleware } from '../../cli/server.ts';
import { QUICK_SETTINGS, transcribeSentence } from '../support/journey.ts';
import { presetSettings } from '../support/library.ts';
import { expect, test as base } from '../support/test.ts';

const SUB_PATH = '/tools/sotto/';

/** As GitHub Pages does: below a path, and with none of the site's headers. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  baseURL: async ({}, use) => {
    const strays: string[] = [];
    const intercept: Middleware = (request, response, next) => {
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      if (!request.url!.startsWith(SUB_PATH)) return void (strays.push(request.url!), response.writeHead(404).end());
      request.url = request.url!.slice(SUB_PATH.length - 1);
      next();
    };
    const server = await startServer({ intercept });
    await use(new URL(SUB_PATH, server.url).href);
    await server.close();
    expect(strays, `requests outside ${SUB_PATH}`).toEqual([]);
  },
});

test('with no headers and no service worker, it transcribes on one thread', async ({ page }) => {
  await presetSettings(page, { ...QUICK_SETTINGS, speakers: 'auto' });
  await transcribeSentence(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('the service worker supplies the headers, and with them threads', async ({ page }) => {
    await presetSettings(page, QUICK_SETTINGS);
    await page.goto('./');
    await expect.poll(() => page.evaluate(() => crossOriginIsolated).catch(() => false)).toBe(true);
    await transcribeSentence(page);
    const engine = page.workers().find((worker) => worker.url().includes('whisper.worker'))!;
    expect(await engine.evaluate(() => crossOriginIsolated)).toBe(true);
  });
});
