import type { BrowserContext } from '@playwright/test';
import { join } from 'node:path';
import { SITE_FOLDER } from '../../cli/paths.ts';
import { startServer, type Server } from '../../cli/server.ts';
import { filesUnder } from '../../scripts/freshness.ts';
import { SECURITY_HEADERS } from '../../src/site/headers.ts';
import { Host, rewritten } from '../support/host.ts';
import { captionLive, exportEveryFormat, MICROPHONE, QUICK_SETTINGS, transcribeSentence } from '../support/journey.ts';
import { addFiles, goHome, openTranscript, presetSettings } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const POLICY = 'Content-Security-Policy';

test.use({ serviceWorkers: 'allow', launchOptions: MICROPHONE });

/**
 * Watches from three sides: what the browser sends, what the server receives, and what the policy blocks. The last is
 * seen by adding an address for reports to the policy, which each page and worker then posts to. Gives a function that
 * lists all but the GETs of the site's own files.
 */
function watchRequests(context: BrowserContext, host: Host & Server) {
  const reporting = (policy: string) => policy.replace(`frame-ancestors 'none'`, '$&; report-uri /blocked');
  host.prepare = (response) => response.setHeader(POLICY, reporting(SECURITY_HEADERS[POLICY]));
  host.answers.set('sw.js', rewritten(reporting));
  const sent: { method: string; url: string }[] = [];
  context.on('request', (request) => sent.push({ method: request.method(), url: request.url() }));

  const files = new Set([join(SITE_FOLDER, '/'), ...filesUnder(SITE_FOLDER)]);
  const isOwnFile = (url: string) =>
    url.startsWith(host.url) && files.has(join(SITE_FOLDER, '/', url.slice(host.url.length)));
  return () =>
    [...sent, ...host.requests.map(({ method, path }) => ({ method, url: host.url + path }))]
      .filter(({ url }) => !/^(blob|data):/.test(url))
      .filter(({ method, url }) => method !== 'GET' || !isOwnFile(url))
      .map(({ method, url }) => `${method} ${url}`);
}

test('a whole journey makes no request but GETs of the site’s own files', async ({ page, context, host }) => {
  const strayRequests = watchRequests(context, host);
  const elsewhere = new Host();
  const otherOrigin = await startServer({ intercept: elsewhere.intercept });
  try {
    await presetSettings(page, { ...QUICK_SETTINGS, speakers: 'auto', vocabulary: ['Dashwood'] });
    await page.goto(host.url);

    const lure = `${otherOrigin.url}sample.opus`;
    const playlist = (url: string) => `#EXTM3U\n#EXT-X-TARGETDURATION:5\n#EXTINF:5,\n${url}\n#EXT-X-ENDLIST\n`;
    await openTranscript(
      page,
      { name: 'film.srt', content: '1\n00:00:01,000 --> 00:00:02,000\nHello\n' },
      { name: 'film.mp4', content: playlist(`${host.url}beside-subtitles.ts`) },
    );
    for (const upload of [
      { name: 'playlist.mp3', content: playlist(lure) },
      { name: 'own.m3u8', content: playlist(`${host.url}lure.ts`) },
      { name: 'concat.wav', content: `ffconcat version 1.0\nfile '${lure}'\nfile 'sentence.opus'\n` },
    ]) {
      await addFiles(page, upload);
      await expect(page.getByRole('heading', { level: 1, name: upload.name.split('.')[0] })).toBeVisible();
      await expect(page.locator('[data-problem^="media/"]').first()).toBeVisible();
    }

    await transcribeSentence(page);
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await exportEveryFormat(page);
    await captionLive(page);
    for (const screen of ['Models', 'Notices']) {
      await page.goto(`${host.url}#/${screen.toLowerCase()}`);
      await expect(page.getByRole('heading', { level: 1, name: screen })).toBeVisible();
    }
    await goHome(page);
    await expect(page.getByText('Works offline')).toBeVisible();
    expect(strayRequests()).toEqual([]);
    expect(host.takePartRequests().length).toBeGreaterThan(0);

    // The watch itself works: it sees a worker's leak to the site's own host, and one that the policy stops.
    const started = page.waitForEvent('worker', (worker) => worker.url().includes('whisper.worker'));
    await page.reload();
    await transcribeSentence(page);
    const worker = await started;
    await worker.evaluate((urls) => Promise.allSettled(urls.map((url) => fetch(url))), [`${host.url}?words`, lure]);
    await expect
      .poll(strayRequests)
      .toEqual(expect.arrayContaining([`GET ${host.url}?words`, `POST ${host.url}blocked`]));
    expect(elsewhere.requests).toEqual([]);
  } finally {
    await otherOrigin.close();
  }
});
