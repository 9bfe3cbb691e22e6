import { openTool } from '../support/exports.ts';
import { openTranscript } from '../support/library.ts';
import { expect, test } from '../support/test.ts';
import { ENGLISH_SRT, tinyMarian, writeFolder } from '../support/tiny-marian.ts';

test.use({ serviceWorkers: 'allow' });

test('an Opus-MT folder is imported, costs a first visit nothing, and translates offline', async ({ page, host }) => {
  const foreign: string[] = [];
  page.context().on('request', (request) => request.url().includes(host.url) || foreign.push(request.url()));
  const cachedCode = () =>
    page.evaluate(async () => {
      const keys = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
      return keys.flat().filter(({ url }) => url.includes('assets/on-demand-')).length;
    });
  await page.goto(host.url);
  await openTranscript(page, { name: 'talk.en.srt', content: ENGLISH_SRT });
  const recording = page.url();
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await cachedCode()).toBe(0);

  await page.goto(`${host.url}#/models`);
  async function importFolder(name: string, files: Record<string, Uint8Array>) {
    const folder = await writeFolder(test.info().outputPath(name), files);
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Import an Opus-MT folder' }).click();
    await (await chooser).setFiles(folder);
  }
  await importFolder('nllb', tinyMarian({ config: { model_type: 'm2m_100' } }));
  await expect(page.getByText('“nllb” is not an Opus-MT (Marian) model')).toBeVisible();
  await importFolder('opus-mt-en-de', tinyMarian());
  await expect(page.getByRole('listitem', { name: 'opus-mt-en-de' })).toContainText('from English into German');
  expect(await cachedCode()).toBeGreaterThan(0);

  await host.close();
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  await page.goto(recording);
  await page.reload();
  const panel = await openTool(page, 'Translations');
  await panel.getByLabel('Translate into').selectOption('de');
  await expect(panel.getByLabel('Translator', { exact: true })).toHaveValue(/^imported-/);
  await panel.getByRole('button', { name: 'Translate 3 passages' }).click();
  await panel.getByRole('button', { name: 'Edit German' }).click();
  await expect(page.getByLabel('German at 0:03')).toHaveValue('Die alte Brücke');
  await page.getByLabel('Original at 0:01').fill('Good evening.');
  await page.getByRole('button', { name: 'Done', exact: true }).click();
  await panel.getByRole('button', { name: 'Translate 1 passage' }).click();
  await expect(panel.getByRole('listitem', { name: 'German' })).toContainText('Up to date');
  await panel.getByRole('button', { name: 'Edit German' }).click();
  await expect(page.getByLabel('German at 0:01')).toHaveValue('Guten Abend.');
  expect(foreign).toEqual([]);
});
