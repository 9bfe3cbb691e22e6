import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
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
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const TIMES = 20;
const speech = { name: 'speech.wav', content: repeatedSentence(TIMES, 8) };

/** The stored words of the recording on screen, with their times and speakers. */
async function storedWords(page) {
  const id = page.url().split('/').at(-1);
  const stored = await database(page, 'sotto-library');
  const segments = stored[`item/${id}`].pageKeys.flatMap((key) => stored[`part/${id}/page/${key}`]);
  return segments.flatMap((segment) => segment.words);
}

const sentencesIn = async (page) => (await paragraphs(page).allTextContents()).join().match(/selfish/gi)?.length ?? 0;

async function partWay(page, sentences) {
  await expect.poll(() => sentencesIn(page), { intervals: [20], timeout: 280_000 }).toBeGreaterThanOrEqual(sentences);
  await expect(page.getByRole('progressbar')).toBeVisible();
}

test('a job that is cancelled, reloaded, taken over and crashed ends as an unbroken one', async ({ page, context }) => {
  await presetSettings(page, { model: 'tiny' });
  await addFiles(page, speech);
  await jobFinished(page);
  expect(await sentencesIn(page)).toBe(TIMES);
  await expect.poll(async () => (await storedWords(page))[0].speaker).toBeDefined();
  const unbroken = await storedWords(page);

  await pick(page, 'Transcribe again', 'speech');
  await page.getByRole('button', { name: 'Transcribe', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('speech (again)');
  await partWay(page, 1);
  await expect(page.getByText(/\d+%, about .* left/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Cancelled')).toBeVisible();
  const kept = await sentencesIn(page);
  await page.reload();
  await expect(page.getByText('Cancelled')).toBeVisible();
  await expect.poll(() => sentencesIn(page)).toBe(kept);
  await page.getByRole('button', { name: 'Continue' }).click();

  await partWay(page, kept + 1);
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

test('a job whose media was not kept waits for the same file, and keeps edits made meanwhile', async ({
  page,
}, info) => {
  const path = info.outputPath('speech.wav');
  await writeFile(path, speech.content);
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Keep a copy of each recording').uncheck();
  await page.getByLabel('From', { exact: true }).fill('0:16');
  await page.getByLabel('To', { exact: true }).fill('1:52');
  await page.keyboard.press('Tab');
  await addFiles(page, path);
  await partWay(page, 1);
  await page.reload();

  await expect(problemOf(page, 'library/media-missing')).toBeVisible();
  await select(page, '[selfish]');
  await page.keyboard.type('kind');
  const choose = () => page.getByRole('button', { name: 'Choose the file' }).click();
  await chooseFile(page, 'speech/short.opus', choose);
  await expect(page.getByRole('alert')).toContainText('is not the file that this transcription began with');
  await chooseFile(page, path, choose);
  await jobFinished(page);
  await expect(paragraphs(page).first()).toContainText('rather kind');
  expect(await sentencesIn(page)).toBe(11);
});

test('another audio track is offered, and gives its own transcript', async ({ page }, info) => {
  const path = info.outputPath('both.mka');
  const inputs = ['short', 'french'].flatMap((name) => ['-i', fixturePath(`speech/${name}.opus`)]);
  const tracks = '-map 0 -map 1 -metadata:s:1 language=fra -c copy'.split(' ');
  execFileSync('ffmpeg', ['-v', 'error', ...inputs, ...tracks, path]);
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await addFiles(page, path);
  await jobFinished(page);
  await expect(textBox(page)).toContainText('young man');
  await page.getByRole('button', { name: 'Transcribe another track' }).click();
  await page.getByRole('menuitem', { name: 'Track 2 (French)' }).click();
  await expect(textBox(page)).toContainText('désolé');
});
