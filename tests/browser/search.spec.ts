import { readInterviews, transcriptOf } from '../../bench/search/library.ts';
import { exportTranscript } from '../../src/transcript/formats/formats.ts';
import { addFiles, database, pick, rowOf } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const box = (page) => page.getByRole('searchbox', { name: 'Search all transcripts' });
const indexKeys = async (page) =>
  Object.keys(await database(page, 'sotto-library')).filter((key) => /^index/.test(key));

test('search finds speakers, words that are apart and meaning, and gives up without an error', async ({
  page,
  host,
}) => {
  const talks = readInterviews().slice(0, 3);
  const files = talks.map(async (talk, index) => {
    const json = await exportTranscript({ ...transcriptOf(talk), language: index === 2 ? 'de' : 'en' }, 'json');
    return { name: `${talk.title}.json`, content: await json.text() };
  });
  await page.goto(host.url);
  await addFiles(page, ...(await Promise.all(files)));
  await expect(rowOf(page, 'The farmer')).toBeVisible();

  // Each query comes while the one before is still reading the store.
  await box(page).evaluate(async (input: HTMLInputElement) => {
    for (const value of ['d', 'da', '', 'dana sums', 'dana warehouse sums']) {
      Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
      await Promise.resolve();
    }
  });
  await expect(page.getByRole('link', { name: /^0:\d\d Dana .*warehouse/ }).locator('mark')).toHaveText([
    'warehouse',
    'sums.',
  ]);
  await expect(page.getByText('Something unexpected')).toHaveCount(0);

  await box(page).fill('worried about money');
  await page.getByRole('radio', { name: 'By meaning' }).check();
  const download = page.getByRole('button', { name: /^Download and search \(\d+ MB\)$/ });
  await expect(download).toBeVisible();
  expect(host.takePartRequests()).toEqual([]);
  await download.click();
  await expect(page.getByText(/come first\.\s+English only, which leaves out 1 recording\./)).toBeVisible();
  await expect(page.getByRole('link', { name: /Dana .*couldn't make the rent/ })).toBeVisible();
  await expect.poll(() => indexKeys(page)).toHaveLength(5);

  await Promise.all([
    page.waitForEvent('load'),
    pick(page, 'Erase everything').then(() => page.getByRole('button', { name: 'Erase everything' }).click()),
  ]);
  expect(await indexKeys(page)).toEqual([]);
});
