import { strFromU8, unzipSync } from 'fflate';
import mammoth from 'mammoth';
import { readFile, writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { openEditor, spokenWord } from '../support/editor.ts';
import { downloaded, expectAccessible, exportedText, openExport } from '../support/exports.ts';
import { goHome } from '../support/library.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const TALK = ['Ada: We found <b>gold</b> --> here.', 'Ben: =1+1 is no gold mine.'];

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('text is copied, and downloaded in one click or with options', async ({ page }) => {
  await openEditor(page, TALK);
  const dialog = await openExport(page, 'csv');
  await dialog.getByRole('button', { name: 'Copy text' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(`${TALK.join('\n\n')}\n`);

  const word = await downloaded(dialog.getByRole('button', { name: 'Download Word' }));
  expect(word.name).toBe('talk.docx');
  expect((await mammoth.extractRawText({ buffer: word.bytes })).value).toContain(`[0:00] ${TALK[0]}`);

  await dialog.getByLabel('Times').uncheck();
  await expect(dialog.getByLabel('Preview')).toHaveText(/^speaker,text\s+"Ada"/);
  const csv = await downloaded(dialog.getByRole('button', { name: 'Download .csv' }));
  expect(csv.text).toContain(`\r\n"Ben","'=1+1 is no gold mine."\r\n`);
});

test('the quick Word button gives what is previewed, with a summary only on request', async ({ page }) => {
  const lecture = await readFile(fixturePath('transcripts/three-subjects.txt'), 'utf8');
  await page.addInitScript(() => localStorage.setItem('sotto.export', '{"version":1,"value":{"outline":true}}'));
  await openEditor(page, lecture.trim().replaceAll(':', ',').split(/\n+/));
  const dialog = await openExport(page, 'txt');
  const word = async () => {
    const { bytes } = await downloaded(dialog.getByRole('button', { name: 'Download Word' }));
    return (await mammoth.extractRawText({ buffer: bytes })).value;
  };
  const asPreviewed = await word();
  expect(asPreviewed).toContain(`talk\n\n${lecture.slice(0, 20)}`);
  expect(asPreviewed).not.toContain('are extracts');
  await dialog.getByLabel('Format').selectOption('docx');
  await expect(dialog.getByLabel('Summary and chapters')).not.toBeChecked();
  await dialog.getByLabel('Summary and chapters').check();
  await expect(dialog.getByLabel('Preview')).toContainText('are extracts');
  expect(await word()).toContain('are extracts');
  await dialog.getByLabel('Format').selectOption('txt');
  expect(await word()).toBe(asPreviewed);
});

test('cue limits shape the subtitles and are remembered, and a cue that is too fast leads to its place', async ({
  page,
}) => {
  await openEditor(page, ['One two three four five six.', 'Quite unquestionably extraordinary.', 'So it is.']);
  let dialog = await openExport(page, 'vtt');
  await dialog.getByText('Cue limits').click();
  await dialog.getByLabel('Characters a line').fill('20');
  await dialog.getByLabel('Characters a second').fill('9');
  await page.keyboard.press('Tab');
  await dialog.getByText('1 of 3 cues is too fast to read').click();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: /0:06 Quite unquestionably/ }).click();
  await expect(dialog).toBeHidden();
  await expect.poll(() => spokenWord(page)).toContain('Quite');

  await page.reload();
  const vtt = await exportedText(page, 'vtt');
  const browsersCues = await page.evaluate(async (text) => {
    const track = Object.assign(document.createElement('track'), { src: URL.createObjectURL(new Blob([text])) });
    document.createElement('video').append(track);
    track.track.mode = 'hidden';
    await new Promise((resolve, reject) => Object.assign(track, { onload: resolve, onerror: reject }));
    return Array.from(track.track.cues!, (cue) => (cue as VTTCue).getCueAsHTML().textContent);
  }, vtt);
  expect(browsersCues).toEqual(['One two three\nfour five six.', 'Quite unquestionably\nextraordinary.', 'So it is.']);

  dialog = await openExport(page, 'vtt');
  await dialog.getByText('Cue limits').click();
  await dialog.getByRole('button', { name: /usual limits/ }).click();
  await expect(dialog.getByLabel('Preview')).toContainText('One two three four five six.');
});

test('export choices stored by version 1 still apply', async ({ page }) => {
  const stored = await readFile(fixturePath('transcripts/export-choices-version-1.json'), 'utf8');
  await page.addInitScript((value) => localStorage.setItem('sotto.export', value), stored);
  await openEditor(page, ['Ada: One two three four five six.']);
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Preview' })).toHaveText(
    /^1\s+\S+ --> \S+\s+One two three\s+2\s+\S+ --> \S+\s+four five six\.\s*$/,
  );
});

test('the exported web page searches itself, from a file', async ({ page }) => {
  await openEditor(page, TALK);
  const path = test.info().outputPath('talk.html');
  await writeFile(path, await exportedText(page, 'html'));
  await page.goto(pathToFileURL(path).href);
  const search = page.getByRole('searchbox');
  await search.fill('GOLD');
  await expect(page.getByRole('status')).toHaveText('2 matches');
  await search.fill('<b>');
  await expect(page.locator('main p:visible')).toHaveText([`0:00 ${TALK[0]}`]);
  await expect(page.locator('mark')).toHaveText(['<b>']);
  await expectAccessible(page);
  await search.fill('');
  await expect(page.locator('main p:visible')).toHaveCount(2);
});

test('several transcripts are exported as a zip', async ({ page }) => {
  await openEditor(page, ['First one.']);
  await openEditor(page, ['Second one.']);
  await goHome(page);
  await page.getByRole('button', { name: 'Library actions' }).click();
  await page.getByRole('menuitem', { name: 'Export several…' }).click();
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByLabel('SubRip subtitles').check();
  await page.getByLabel('Times', { exact: true }).uncheck();
  const files = unzipSync((await downloaded(page.getByRole('button', { name: 'Download zip' }))).bytes);
  expect(Object.keys(files)).toEqual(['talk.txt', 'talk.srt', 'talk (2).txt', 'talk (2).srt']);
  expect([files['talk.txt'], files['talk (2).txt']].map((file) => strFromU8(file)).sort()).toEqual([
    'First one.\n',
    'Second one.\n',
  ]);
});
