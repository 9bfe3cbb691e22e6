import { builtScript, cutOff, rewritten, stagedParts } from '../support/host.ts';
import {
  problemOf,
  QUICK_SETTINGS,
  SENTENCE,
  sentenceFinished,
  transcribeSentence,
  transcriptOf,
} from '../support/journey.ts';
import { addFiles, jobFinished, presetSettings } from '../support/library.ts';
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, test } from '../support/test.ts';

test('a job whose download is cut off says so, and carries on from there', async ({ page, host }) => {
  await presetSettings(page, QUICK_SETTINGS);
  const { path } = stagedParts('tiny').at(-1)!;
  host.answers.set(path, cutOff);
  await page.goto(host.url);
  await addFiles(page, SENTENCE.file);
  await expect(problemOf(page, 'download/interrupted')).toContainText('was cut off');
  const downloaded = host.takePartRequests().filter((other) => other !== path);

  host.answers.clear();
  await page.getByRole('button', { name: 'Try again' }).click();
  await sentenceFinished(page);
  expect(host.takePartRequests().filter((other) => downloaded.includes(other))).toEqual([]);
});

test('when the quota runs out, the job finishes, and is saved once there is room', async ({ page, host, context }) => {
  await presetSettings(page, QUICK_SETTINGS);
  const { origin } = new URL(host.url);
  const browser = await context.newCDPSession(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await page.goto(host.url);
  await transcribeSentence(page);
  await expect(problemOf(page, 'models/no-room')).toContainText('no room to keep the model');
  await expect(problemOf(page, 'library/full')).toContainText('storage is full');

  await browser.send('Storage.overrideQuotaForOrigin', { origin });
  await page.getByRole('button', { name: 'Try saving again' }).click();
  await expect(problemOf(page, 'library/full')).toBeHidden();
  await page.reload();
  await sentenceFinished(page);
});

test('without IndexedDB, work goes on in memory, with a warning', async ({ page, host }) => {
  const blockStorage = `IDBFactory.prototype.open = () => { throw new DOMException('Denied', 'SecurityError'); };`;
  await presetSettings(page, QUICK_SETTINGS);
  await page.addInitScript(blockStorage);
  for (const worker of ['whisper.worker', 'media.worker']) {
    host.answers.set(
      builtScript(worker),
      rewritten((script) => blockStorage + script),
    );
  }
  await page.goto(host.url);
  await transcribeSentence(page);
  await expect(problemOf(page, 'library/unavailable')).toContainText('gone when this tab closes');
  await expect(problemOf(page, 'models/not-kept')).toBeVisible();
});

test('after a crash while loading a model, the next start waits to be asked', async ({ page, host, context }) => {
  await presetSettings(page, QUICK_SETTINGS);
  const worker = builtScript('whisper.worker');
  const loading = host.hold(worker);
  await page.goto(host.url);
  await addFiles(page, SENTENCE.file);
  await loading.requested;
  await page.waitForURL(/#\/recording\//);
  const address = page.url();
  const browser = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void browser.send('Page.crash').catch(() => {})]);
  await page.close();
  loading.release();
  host.requests.length = 0;

  const reopened = await context.newPage();
  await reopened.goto(address);
  await expect(problemOf(reopened, 'models/crashed')).toContainText('while it was loading the model “tiny”');
  await reopened.reload();
  await expect(problemOf(reopened, 'models/crashed')).toBeVisible();
  expect(host.requests.filter(({ path }) => path === worker)).toEqual([]);

  // An ordinary reload at the same point is no crash.
  const again = host.hold(worker);
  await reopened.getByRole('button', { name: 'Try again' }).click();
  await again.requested;
  await reopened.reload();
  again.release();
  await sentenceFinished(reopened);
});

test('a worker that dies part-way is replaced, or else the job waits with its text', async ({ page, host }) => {
  // Two workers run out of memory on their second window, and the third on its first.
  let workers = 0;
  const dieAt = (call: number) => `{
    let calls = 0;
    addEventListener('message', (event) => {
      if (event.data.path?.[0] !== 'recognize' || ++calls !== ${call}) return;
      event.stopImmediatePropagation();
      throw new RangeError('Out of memory');
    });
  }`;
  host.answers.set(
    builtScript('whisper.worker'),
    rewritten((script) => (++workers <= 3 ? dieAt(workers === 3 ? 1 : 2) : '') + script),
  );
  // Detecting the language window by window makes the windows short.
  await presetSettings(page, { ...QUICK_SETTINGS, language: 'mixed' });
  await page.goto(host.url);
  await addFiles(page, { name: 'four times.wav', content: repeatedSentence(4, 8) });

  await expect(problemOf(page, 'worker/stopped')).toContainText('lack of memory');
  await expect(problemOf(page, 'engine/restarted')).toContainText('was started again');
  await expect(transcriptOf(page)).toContainText(SENTENCE.words);
  await page.getByRole('button', { name: 'Continue' }).click();
  await jobFinished(page);
  expect((await transcriptOf(page).innerText()).match(/selfish/g)).toHaveLength(4);
});
