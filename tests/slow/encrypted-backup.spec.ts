import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { chromiumOptions } from '../../cli/chromium.ts';
import { readTar } from '../../src/storage/library/tar.ts';
import { addFiles, database, downloadOf, goHome, openTranscript, pick, problemOf, rowOf } from '../support/library.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const PASSPHRASE = 'naïve horse battery staple';
const SUBTITLES = { name: 'short.srt', content: '1\n00:00:00,300 --> 00:00:02,800\nAn ill-disposed young man.\n' };

/** The age program reads a passphrase only from a terminal, which `script` gives it. */
async function age(folder, command) {
  const child = spawn('script', ['--quiet', '--return', '--command', `age ${command}`, '/dev/null'], { cwd: folder });
  let said = '';
  let answeredCount = 0;
  child.stdout.on('data', (text) => {
    said += text;
    const askedCount = said.match(/(Enter|Confirm) passphrase/g)?.length ?? 0;
    for (; answeredCount < askedCount; answeredCount++) child.stdin.write(`${PASSPHRASE}\n`);
  });
  expect((await once(child, 'close'))[0], said).toBe(0);
}

async function restore(page, passphrase) {
  await page.getByLabel('Passphrase', { exact: true }).fill(passphrase);
  await page.getByRole('button', { name: 'Restore', exact: true }).click();
}

async function firstMedia(archive) {
  const files = await readTar(new Blob([archive]));
  const [name] = [...files.keys()].filter((path) => path.startsWith('media/')).sort();
  return Buffer.from(await files.get(name).arrayBuffer());
}

const scratchFiles = (page) =>
  page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('sotto-scratch');
    return Array.fromAsync(folder.keys());
  });

/** Playwright's own windows are private ones, where Sotto keeps the temporary copy in memory. */
const onDisk = test.extend({
  context: async ({ playwright, baseURL }, use) => {
    const options = { ...chromiumOptions(), baseURL, serviceWorkers: 'block' as const };
    const context = await playwright.chromium.launchPersistentContext('', options);
    await use(context);
    await context.close();
  },
});

onDisk('an encrypted backup opens in age and in Sotto, and a bad one changes nothing', async ({ page }, info) => {
  await openTranscript(page, SUBTITLES, 'speech/short.opus');
  await goHome(page);
  await pick(page, 'Back up with a passphrase');
  const backUp = () => page.getByRole('button', { name: 'Back up', exact: true }).click();
  await page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE);
  await page.getByLabel('Passphrase again').fill(`${PASSPHRASE}s`);
  await backUp();
  await expect(problemOf(page, 'backup/passphrases-differ')).toBeVisible();
  await page.getByLabel('Passphrase again').fill(PASSPHRASE);
  const sealed = readFileSync(await downloadOf(page, backUp));
  expect(sealed.includes('young')).toBe(false);

  writeFileSync(info.outputPath('backup.age'), sealed);
  await age(info.outputDir, '--decrypt --output backup.tar backup.age');
  const sound = readFileSync(fixturePath('speech/short.opus'));
  expect(await firstMedia(readFileSync(info.outputPath('backup.tar')))).toEqual(sound);

  expect(await scratchFiles(page)).toHaveLength(1);
  await pick(page, 'Erase everything');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Erase everything' }).click()]);
  expect(await scratchFiles(page)).toEqual([]);

  await addFiles(page, { name: 'cut.tar.age', content: sealed.subarray(0, -1) });
  await restore(page, PASSPHRASE);
  await expect(problemOf(page, 'backup/encrypted-damaged')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await addFiles(page, { name: 'backup.tar.age', content: sealed });
  await restore(page, 'naive horse battery staple');
  await expect(problemOf(page, 'backup/wrong-passphrase')).toBeVisible();
  expect([await database(page, 'sotto-library'), await database(page, 'sotto-media')]).toEqual([{}, {}]);

  await restore(page, PASSPHRASE);
  await expect(page.getByText('Restored 1 recording.')).toBeVisible();
  await expect(rowOf(page, 'short')).toBeVisible();
  await expect.poll(() => scratchFiles(page)).toEqual([]);
  const again = readFileSync(await downloadOf(page, () => pick(page, 'Back up the library')));
  expect(await firstMedia(again)).toEqual(sound);
});

test('a version 1 backup that age encrypted is restored in a private window, with its media', async ({
  page,
}, info) => {
  writeFileSync(info.outputPath('old.tar'), readFileSync(fixturePath('library/backup-version-1.tar')));
  await age(info.outputDir, '--passphrase --output old.tar.age old.tar');
  await addFiles(page, info.outputPath('old.tar.age'));
  await restore(page, PASSPHRASE);
  await expect(page.getByText(/^Restored [1-9]\d* recordings?\.$/)).toBeVisible();
  const again = readFileSync(await downloadOf(page, () => pick(page, 'Back up the library')));
  expect(await firstMedia(again)).toEqual(await firstMedia(readFileSync(info.outputPath('old.tar'))));
});
