import iconv from 'iconv-lite';
import { readFile } from 'node:fs/promises';
import { expectParagraphs, openEditor, select, spokenWord, textBox } from '../support/editor.ts';
import { expectAccessible, exportedText, openTool } from '../support/exports.ts';
import { PASSAGE_STARTS, passageSubtitles } from '../support/late-subtitles.ts';
import { addFiles, jobFinished, openTranscript, presetSettings } from '../support/library.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const SRT = `1
00:00:01,000 --> 00:00:02,500
Déjà vu,
at the café.

2
00:00:02,500 --> 00:00:04,000
Voilà.

`;

test('subtitles in a legacy code page are opened, corrected, shifted and saved with their cues intact', async ({
  page,
}) => {
  await addFiles(page, { name: 'film.srt', content: iconv.encode(SRT.replaceAll('\n', '\r\n'), 'windows-1252') });
  await page.getByRole('radio', { name: /Déjà vu, at the café/ }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await expectParagraphs(page, ['Déjà vu, at the café. Voilà.']);
  expect(await exportedText(page, 'srt')).toBe(SRT);

  await select(page, '[café]');
  await page.keyboard.type('old bar');
  const panel = await openTool(page, 'Shift or stretch times');
  await panel.getByLabel('Shift by').fill('-2');
  await panel.getByRole('button', { name: 'Move all times' }).click();
  await expect(panel.getByRole('alert')).toContainText('by 1 s at most');
  await panel.getByLabel('Shift by').fill('60');
  await panel.getByRole('button', { name: 'Move all times' }).click();
  await page.reload();
  expect(await exportedText(page, 'srt')).toBe(SRT.replace('café', 'old bar').replaceAll('00:00:', '00:01:'));
});

test('a bad cue is listed with its line, and the rest opens', async ({ page }) => {
  await addFiles(page, { name: 'film.srt', content: SRT.replace('04,000', '0x,000') });
  await expect(page.getByText('left out, at line 7: the time is not like')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Transcript' })).toBeVisible();
});

test('a file that cannot be opened says which can, and leaves nothing in the library', async ({ page }) => {
  await addFiles(
    page,
    { name: 'minutes.txt', content: 'We met at noon.' },
    { name: 'film.scc', content: 'Scenarist_SCC V1.0' },
  );
  await expect(page.getByRole('alert').filter({ hasText: 'Sotto opens SRT, WebVTT, SBV' })).toHaveCount(2);
  await expect(page.getByRole('link', { name: /minutes|film/ })).toHaveCount(0);
});

test('late subtitles are synced to the speech, after a look at the change, and that is undone', async ({ page }) => {
  await presetSettings(page, { model: 'tiny' });
  await openTranscript(page, { name: 'passage.en.srt', content: passageSubtitles(7.5) }, 'speech/passage.opus');
  const starts = async () => JSON.parse(await exportedText(page, 'json')).segments.map(({ cue }) => cue.start);
  const panel = await openTool(page, 'Sync to the speech');
  await panel.getByRole('button', { name: 'Find the timing' }).click();
  await expect(panel.getByRole('listitem')).toHaveText(/5 cues: 7\.\d\d s earlier/);
  await panel.getByRole('button', { name: 'Move the times' }).click();
  (await starts()).forEach((start, index) => expect(Math.abs(start - PASSAGE_STARTS[index])).toBeLessThan(0.2));
  await page.getByRole('button', { name: 'Undo' }).click();
  expect((await starts())[0]).toBe(7.7);
});

test('a summary and chapters lead to their moments', async ({ page }) => {
  const text = await readFile(fixturePath('transcripts/three-subjects.txt'), 'utf8');
  await openEditor(page, text.trim().split(/\n+/));
  const panel = await openTool(page, 'Summary and chapters');
  await expect(panel.getByText('are extracts')).toBeVisible();
  const chapters = panel.getByRole('list', { name: 'Chapters' }).getByRole('button');
  await expect(chapters).toHaveText([/bread|starter/, /telescope|planets/, /bicycle|puncture/]);
  await chapters.last().click();
  await expect.poll(() => spokenWord(page)).toContain('Last');
});

test('a recording is scored against its known text, which then takes its times', async ({ page }) => {
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await addFiles(page, 'speech/sentence.opus');
  await jobFinished(page);
  const wordsOf = (json: string) => JSON.parse(json).words;
  const heard = wordsOf(await exportedText(page, 'json'));

  const script = 'UNLESS to be rather cold-hearted, and wholly selfish, is to be ill-disposed?';
  const panel = await openTool(page, 'Time or compare your own text');
  const chooser = page.waitForEvent('filechooser');
  await panel.getByRole('button', { name: 'Open a file…' }).click();
  const buffer = iconv.encode(script, 'utf-16le', { addBOM: true });
  await (await chooser).setFiles({ name: 'script.txt', mimeType: 'text/plain', buffer });
  await panel.getByRole('button', { name: 'Compare' }).click();
  await expect(panel.getByRole('status')).toContainText(/% word error rate.*against\s+14 words/s);
  await expect(panel.getByLabel('Differences').locator('ins', { hasText: 'wholly' })).toBeVisible();
  await expectAccessible(page);

  await panel.getByRole('button', { name: 'Time this text' }).click();
  await expectParagraphs(page, [script]);
  const timed = wordsOf(await exportedText(page, 'json'));
  const startOf = (words) => words.find(({ word }) => word.startsWith('selfish')).start;
  expect(startOf(timed)).toBe(startOf(heard));
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(textBox(page)).not.toContainText('wholly');
});

test('Spanish subtitles and their recording become subtitles in two languages', async ({ page }) => {
  await presetSettings(page, { model: 'base' });
  const cue = '00:00:00,200 --> 00:00:05,500\nLo siento, pero no fue posible crear la conexión.';
  const content = `${cue}\n\n00:00:05,600 --> 00:00:11,000\nPuede encontrar información útil.`;
  await openTranscript(page, { name: 'spanish.es.srt', content }, 'speech/spanish.opus');
  const panel = await openTool(page, 'Translations');
  await panel.getByLabel('Translator', { exact: true }).selectOption('whisper');
  await panel.getByRole('button', { name: 'Translate 2 passages' }).click();
  await panel.getByRole('button', { name: 'Edit English' }).click({ timeout: 240_000 });
  await expect(page.getByLabel('English at 0:00')).toHaveValue(/sorry/i);
  await page.getByLabel('English at 0:05').fill('You can find useful information.');
  await page.keyboard.press('Tab');
  await page.reload();
  const [first, second] = (await exportedText(page, 'srt')).split('\n\n');
  expect(first).toMatch(new RegExp(`^1\n${cue}\n.*sorry`, 'i'));
  expect(second).toMatch(/útil\.\nYou can find useful information\.$/);
});
