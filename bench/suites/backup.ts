/** The browser's peak memory while it makes and restores an encrypted backup, and one four times as large. */
import { withPeakMemory } from '../memory.ts';
import { addTalks, withApp } from '../search/app.ts';
import { readInterviews } from '../search/library.ts';
import { printTable, scratchFolder, type Suite } from '../suite.ts';

const PASSPHRASE = 'a passphrase for measuring';

function measure(megabytes: number): Promise<string[]> {
  return withApp(async (page) => {
    const media = new Blob(Array<Blob>(megabytes).fill(new Blob([new Uint8Array(1e6)])));
    await addTalks(page, readInterviews().slice(0, 1), media);
    const path = `${await scratchFolder('library')}/backup.tar.age`;
    async function pick(name: string): Promise<void> {
      await page.getByRole('button', { name: 'Library actions' }).click();
      await page.getByRole('menuitem', { name }).click();
    }
    async function submit(button: string, done: Promise<unknown>): Promise<string[]> {
      for (const field of await page.getByLabel(/^\s*Passphrase/).all()) await field.fill(PASSPHRASE);
      const startMs = performance.now();
      const press = (): Promise<void> => page.getByRole('button', { name: button, exact: true }).click();
      const { peakMegabytes } = await withPeakMemory(() => Promise.all([press(), done]));
      return [((performance.now() - startMs) / 1000).toFixed(1), peakMegabytes.toFixed(0)];
    }

    await pick('Back up with a passphrase');
    await page.getByRole('dialog').waitFor();
    const saving = page.waitForEvent('download').then((download) => download.saveAs(path));
    const making = await submit('Back up', saving);

    await pick('Erase everything');
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Erase everything' }).click()]);
    await page.setInputFiles('input[type=file]', path);
    await page.getByRole('dialog').waitFor();
    return [String(megabytes), ...making, ...(await submit('Restore', page.getByText('Restored 1').waitFor()))];
  });
}

export const run: Suite = async ({ settings }) => {
  const megabytes = Number(settings.megabytes ?? 250);
  printTable(
    ['Backup, MB', 'Seconds to make', 'Peak MB', 'Seconds to restore', 'Peak MB'],
    [await measure(megabytes), await measure(4 * megabytes)],
  );
};
