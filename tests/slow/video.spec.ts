import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readFile } from 'node:fs/promises';
import { allText } from '../support/all-text.ts';
import { openEditor } from '../support/editor.ts';
import { openTranscript } from '../support/library.ts';
import { convert } from '../support/node-ffmpeg.ts';
import { expect, test } from '../support/test.ts';

const [WIDTH, HEIGHT, FRAME_RATE] = [480, 270, 4];
const LINES = ['Ann: _ Fish <b>&</b> {chips}.', 'Bo: _ _ שלום 世界. _'];

const video = await convert(
  `-f lavfi -i color=0x404040:s=${WIDTH}x${HEIGHT}:r=${FRAME_RATE}:d=10 -f lavfi -i sine=r=8000:d=10 -preset ultrafast -metadata title=Annika`,
  'mp4',
);

async function openExport(page: Page, section: string) {
  await openEditor(page, LINES, { name: 'talk.mp4', content: Buffer.from(await video.arrayBuffer()) });
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByText(section, { exact: true }).click();
}

async function save(page: Page, label: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: label }).click(),
  ]);
  return { name: download.suggestedFilename(), file: new Blob([await readFile(await download.path())]) };
}

/** The mean colour of the bright pixels in the top or bottom half of a frame, if there are any. */
function inkOf(frames: Uint8Array, seconds: number, half: 0 | 1) {
  const start = (seconds * FRAME_RATE + half / 2) * WIDTH * HEIGHT * 3;
  const ink = [];
  for (let at = start; at < start + (WIDTH * HEIGHT * 3) / 2; at += 3) {
    if (frames[at + 1] > 130) ink.push(frames.subarray(at, at + 3));
  }
  const mean = (channel) => ink.reduce((sum, pixel) => sum + pixel[channel], 0) / ink.length;
  return ink.length === 0 ? 'none' : mean(0) > mean(2) + 20 ? 'orange' : mean(2) > mean(0) + 20 ? 'blue' : 'white';
}

test('a video gets subtitles as a track, and burnt in', async ({ page }) => {
  await openExport(page, 'Video with subtitles');

  const subtitled = await save(page, 'Add subtitle track');
  expect(subtitled.name).toMatch(/\(subtitled\)\.mp4$/);
  const streamsOf = async (file) =>
    (await convert('-i /input/file -map 0:v -map 0:a -c copy', 'streamhash', { file })).text();
  expect(await streamsOf(subtitled.file)).toBe(await streamsOf(video));
  const track = await (await convert('-i /input/file -map 0:m:language:eng', 'srt', { file: subtitled.file })).text();
  expect(track.replaceAll('\u2060', '')).toMatch(
    /00:00:01,000 --> .*\s+Ann: Fish <b>&<\/b> \{chips\}\.[^]+00:00:06,000 .*\s+Bo: שלום 世界/,
  );

  await page.getByRole('combobox', { name: 'Size' }).selectOption('Large');
  await page.getByRole('combobox', { name: 'Position' }).selectOption('Top');
  // Both clicks happen in the page, so that the work cannot finish between them.
  const labels = await page.getByRole('button', { name: 'Burn in captions' }).evaluate(async (button) => {
    const click = () => (
      button.click(),
      new Promise((resolve) => setTimeout(() => resolve(button.textContent.trim())))
    );
    return [await click(), await click()];
  });
  expect(labels).toEqual(['Cancel', 'Burn in captions']);
  const { file } = await save(page, 'Burn in captions');
  const frames = new Uint8Array(
    await (await convert('-i /input/file -pix_fmt rgb24', 'rawvideo', { file })).arrayBuffer(),
  );
  expect(frames.length / (WIDTH * HEIGHT * 3)).toBe(10 * FRAME_RATE);
  const inks = [0.75, 1, 3.75, 5.75, 6, 9.5].map((seconds) => inkOf(frames, seconds, 0));
  expect(inks).toEqual(['none', 'blue', 'blue', 'none', 'orange', 'none']);
  expect(inkOf(frames, 2, 1)).toBe('none');
});

test('with pseudonyms, neither a video nor its name holds the originals', async ({ page }) => {
  await openExport(page, 'Pseudonyms');
  await page.getByRole('button', { name: 'Start a project with pseudonyms…' }).click();
  for (const [index, name] of ['talk', 'chips'].entries()) await page.getByLabel(`Original ${index + 1}`).fill(name);
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByText('Video with subtitles', { exact: true }).click();
  const textOf = async (file: Blob) => allText(new Uint8Array(await file.arrayBuffer()));
  expect(await textOf(video)).toContain('Annika');
  for (const label of ['Add subtitle track', 'Burn in captions']) {
    const { name, file } = await save(page, label);
    expect(name).toMatch(/^\[removed\] \(/);
    expect(await textOf(file)).not.toMatch(/Annika|chips/);
  }
});

test('a transcript becomes a fine-tuning set', async ({ page }) => {
  await openExport(page, 'Fine-tuning set');
  const { file } = await save(page, 'Download fine-tuning set');
  const files = unzipSync(new Uint8Array(await file.arrayBuffer()));
  const row = JSON.parse(strFromU8(files['metadata.jsonl']));
  expect(row.text).toBe('Fish <b>&</b> {chips}. שלום 世界.');
  expect((files[row.file_name].length - 44) / 32_000).toBeCloseTo(row.duration, 2);
});

test('a video gets a translation as its track, labelled with that language, and burnt in', async ({ page }) => {
  const segments = [
    { start: 1, end: 3, text: 'Good morning.', translations: { de: { text: 'Guten Morgen allerseits.' } } },
    { start: 6, end: 8, text: 'Everyone.', translations: { de: { text: '' } } },
  ];
  const transcript = { name: 'talk.json', content: JSON.stringify({ language: 'en', segments }) };
  await openTranscript(page, transcript, { name: 'talk.mp4', content: Buffer.from(await video.arrayBuffer()) });
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('dialog', { name: 'Export' }).getByLabel('Language').selectOption('German');
  await page.getByText('Video with subtitles', { exact: true }).click();

  const subtitled = await save(page, 'Add subtitle track');
  const track = await (await convert('-i /input/file -map 0:m:language:deu', 'srt', { file: subtitled.file })).text();
  expect(track).toMatch(/^1\s+00:00:01,000 --> \S+\s+Guten Morgen allerseits\.\s*$/);
  const { file } = await save(page, 'Burn in captions');
  const frames = await (await convert('-i /input/file -pix_fmt rgb24', 'rawvideo', { file })).arrayBuffer();
  // Only the original has a cue at 7 s.
  expect([2, 7].map((seconds) => inkOf(new Uint8Array(frames), seconds, 1))).toEqual(['white', 'none']);
});
