import { openEditor, select, textBox } from '../support/editor.ts';
import { addFiles, goHome, jobFinished, presetSettings, problemOf, rowOf } from '../support/library.ts';
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, test } from '../support/test.ts';

test('the sample is transcribed with no further step', async ({ page }) => {
  await presetSettings(page, { model: 'tiny' });
  await goHome(page);
  await page.getByRole('button', { name: 'Try a sample' }).click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await jobFinished(page);
  await expect(page.getByRole('main')).toContainText(/leisure to consider.*rather selfish/is);
  await expect(page.getByText('English · Fastest model')).toBeVisible();
  await expect(page.getByText('Speaker 1').first()).toBeVisible();
});

test('a file that fails does not stop the queue, and silence is reported', async ({ page }) => {
  await presetSettings(page, { model: 'tiny', speakers: 'off', replacements: [{ from: 'young', to: 'youthful' }] });
  const silence = { name: 'silence.wav', content: repeatedSentence(0, 3) };
  await addFiles(page, { name: 'notes.mp3', content: 'Not a sound.\n'.repeat(99) }, silence, 'speech/short.opus');
  await expect(rowOf(page, 'short')).toContainText('youthful man', { timeout: 240_000 });
  await expect(rowOf(page, 'notes')).toContainText(/not a recording|not audio or video/);
  await expect(rowOf(page, 'silence')).toContainText('No speech was heard');
});

test('without IndexedDB, work goes on in memory with a warning', async ({ page }) => {
  await presetSettings(page, { model: 'tiny', speakers: 'off' });
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await addFiles(page, 'speech/short.opus');
  await jobFinished(page);
  await expect(problemOf(page, 'library/unavailable')).toBeVisible();
  await goHome(page);
  await page.getByRole('link', { name: 'short' }).click();
  await expect(page.getByRole('main')).toContainText('young man');
});

test('a passage goes on being transcribed after its screen is left, and is then offered for review', async ({
  page,
}) => {
  await presetSettings(page, { model: 'tiny' });
  await openEditor(page, ['Some wrong words.'], 'speech/short.opus');
  // Holding the queue's lock keeps the passage waiting for as long as the test needs.
  await page.evaluate(
    () => void navigator.locks.request('sotto-queue', () => new Promise((end) => (window.end = end))),
  );
  await select(page, '[Some wrong words.]');
  await page.getByRole('button', { name: 'Transcribe again' }).click();
  await page.getByRole('button', { name: 'Transcribe', exact: true }).click();
  await expect(page.getByText('Waiting for other work to end')).toBeVisible();
  await page.keyboard.press('Escape');
  await goHome(page);
  await expect(page.getByText('Transcribing a passage of talk')).toBeVisible();
  await page.evaluate(() => window.end());
  await page.getByRole('button', { name: 'Review' }).click({ timeout: 240_000 });
  await page.getByRole('button', { name: 'Use the new text' }).click();
  await expect(textBox(page)).toContainText('young man');
  await expect(page.getByText('Transcribing a passage of')).toBeHidden();
});
