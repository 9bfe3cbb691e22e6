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
