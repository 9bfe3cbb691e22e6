import { execFileSync } from 'node:child_process';
import { paragraphs, select, textBox } from '../support/editor.ts';
import {
  addFiles,
  chooseFile,
  database,
  goHome,
  jobFinished,
  pick,
  presetSettings,
  problemOf,
} from '../support/library.ts';
import { expect, fixturePath, test } from '../support/test.ts';

/** Runs ffmpeg over some speech fixtures, and returns the path of what it made. */
function made(name, fixtures, options) {
  const path = test.info().outputPath(name);
  const inputs = fixtures.flatMap((fixture) => ['-i', fixturePath(`speech/${fixture}.opus`)]);
  execFileSync('ffmpeg', ['-v', 'error', ...inputs, ...options.split(' '), path]);
  return path;
}

/** Two people by turns, for 25 s and 30 s, three times over. */
const longSpeech = () =>
  made(
    'speech.wav',
    Array(3).fill(['passage', 'english-phone']).flat(),
    '-filter_complex concat=n=6:v=0:a=1 -ar 16000',
  );

/** The stored words of the recording on screen, with their times and speakers. */
async function storedWords(page) {
  const id = page.url().split('/').at(-1);
  const stored = await database(page, 'sotto-library');
  const segments = stored[`item/${id}`].pageKeys.flatMap((key) => stored[`part/${id}/page/${key}`]);
  return segments.flatMap((segment) => segment.words);
}

const textOf = async (page) => (await paragraphs(page).allTextContents()).join(' ');

/** Waits until a running job has added to `before`. */
async function goesBeyond(page, before) {
  const length = async () => (await textOf(page)).length;
  await expect.poll(length, { intervals: [50], timeout: 280_000 }).toBeGreaterThan(before.length);
  await expect(page.getByRole('progressbar')).toBeVisible();
}

test('a job that is cancelled, reloaded, taken over and crashed ends as an unbroken one', async ({ page, context }) => {
  await presetSettings(page, { model: 'tiny' });
  await addFiles(page, longSpeech());
  await jobFinished(page);
  expect((await textOf(page)).match(/selfish/g)).toHaveLength(3);
  await expect.poll(async () => (await storedWords(page))[0].speaker).toBeDefined();
  const unbroken = await storedWords(page);

  await pick(page, 'Transcribe again', 'speech');
  await page.getByRole('button', { name: 'Transcribe', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('speech (again)');
  await goesBeyond(page, '');
  await expect(page.getByText(/\d+%, about .* left/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Cancelled')).toBeVisible();
  const kept = await textOf(page);
  await page.reload();
  await expect(page.getByText('Cancelled')).toBeVisible();
  await expect.poll(() => textOf(page)).toBe(kept);
  await page.getByRole('button', { name: 'Continue' }).click();

  await goesBeyond(page, kept);
  await page.reload();
  await expect(page.getByRole('progressbar')).toBeVisible();
  const second = await context.newPage();
  await second.goto(page.url());
  await second.getByRole('button', { name: 'Take over here' }).click();
  await expect(problemOf(page, 'library/open-elsewhere')).toBeVisible();

  await expect(second.getByText('Transcribing', { exact: true })).toBeVisible();
  const crash = (await context.newCDPSession(second)).send('Page.crash').catch(() => {});
  await Promise.race([second.waitForEvent('crash'), crash]);
  await jobFinished(page);
  await expect.poll(() => storedWords(page)).toEqual(unbroken);
});

test('a job whose media was not kept waits for the same file, and keeps edits made meanwhile', async ({ page }) => {
  const path = longSpeech();
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Keep a copy of each recording').uncheck();
  await page.getByLabel('From', { exact: true }).fill('0:24.8');
  await page.getByLabel('To', { exact: true }).fill('1:50');
  await page.keyboard.press('Tab');
  await addFiles(page, path);
  await goesBeyond(page, '');
  await page.reload();

  await expect(problemOf(page, 'library/media-missing')).toBeVisible();
  await select(page, '[successfully]');
  await page.keyboard.type('happily');
  const choose = () => page.getByRole('button', { name: 'Choose the file' }).click();
  await chooseFile(page, 'speech/short.opus', choose);
  await expect(page.getByRole('alert')).toContainText('is not the file that this transcription began with');
  await chooseFile(page, path, choose);
  await jobFinished(page);
  await expect(textBox(page)).toContainText(/Congratulations.*happily/s);
  expect((await textOf(page)).match(/selfish/g)).toHaveLength(1);
});

test('another audio track is offered, and gives its own transcript', async ({ page }) => {
  const path = made('both.mka', ['short', 'french'], '-map 0 -map 1 -metadata:s:1 language=fra -c copy');
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await addFiles(page, path);
  await jobFinished(page);
  await expect(textBox(page)).toContainText('young man');
  await page.getByRole('button', { name: 'Transcribe another track' }).click();
  await page.getByRole('menuitem', { name: 'Track 2 (French)' }).click();
  await expect(textBox(page)).toContainText('désolé');
});

test('a job from a version 1 backup goes on from its checkpoint', async ({ page }) => {
  await addFiles(page, 'library/backup-version-1.tar');
  await expect(page.getByText('Waiting for its file')).toBeVisible();
  await page.getByRole('link', { name: 'english-phone' }).click();
  await chooseFile(page, 'speech/english-phone.opus', () =>
    page.getByRole('button', { name: 'Choose the file' }).click(),
  );
  await jobFinished(page);
  await expect(textBox(page)).toContainText('standard telephone');
  expect((await textOf(page)).match(/Congratulations/g)).toHaveLength(1);
});
