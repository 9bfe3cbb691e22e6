import { readFileSync } from 'node:fs';
import { expectAccessible } from '../support/exports.ts';
import { cutOff, stagedParts, webPage, wrongBytes } from '../support/host.ts';
import { spoilPart } from '../support/stored-parts.ts';
import { expect, fixturePath, test } from '../support/test.ts';

test('a download that goes wrong says why, keeps nothing bad, and resumes', async ({ page, host }) => {
  await page.goto(`${host.url}#/models`);
  const row = page.getByRole('listitem', { name: 'Fastest' });
  const parts = stagedParts('tiny');
  const last = parts.at(-1)!;

  for (const [answer, message] of [
    [cutOff, 'was cut off'],
    [webPage, 'sent a web page'],
    [wrongBytes, 'arrived damaged'],
  ] as const) {
    host.answers.set(last.path, answer);
    await row.getByRole('button', { name: /Download|Resume/ }).click();
    await expect(row.getByRole('alert')).toContainText(message);
    await expect(row.getByRole('button', { name: 'Resume' })).toBeVisible();
  }
  const others = host.takePartRequests().filter((path) => path !== last.path);
  expect(others).toHaveLength(parts.length - 1);

  host.answers.clear();
  await page.reload();
  await row.getByRole('button', { name: 'Resume' }).click();
  await row.getByRole('button', { name: 'Verify' }).click();
  await expect(page.getByText('Fastest is intact.')).toBeVisible();
  expect(host.takePartRequests()).toEqual([last.path]);
  await expect(page.getByText(/supporting files take 4\d MB/)).toBeVisible();
  await expectAccessible(page);

  await spoilPart(page, last.sha256, 'damage');
  await row.getByRole('button', { name: 'Verify' }).click();
  await expect(row.getByRole('alert')).toContainText('was damaged');
  await row.getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText('supporting files take 0 bytes')).toBeVisible();
});

test('models and speeds stored in version 1 of their formats open', async ({ page }) => {
  await page.goto('./headless.html');
  await page.evaluate(
    async ({ database, store, blobs, values, localStorage: settings }) => {
      for (const [key, value] of Object.entries(settings)) localStorage.setItem(key, JSON.stringify(value));
      const opening = indexedDB.open(database);
      opening.onupgradeneeded = () => {
        const objects = opening.result.createObjectStore(store);
        for (const [key, text] of Object.entries<string>(blobs)) objects.put(new Blob([text]), key);
        for (const [key, value] of Object.entries(values)) objects.put(value, key);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
    },
    JSON.parse(readFileSync(fixturePath('assets/version-1.json'), 'utf8')),
  );
  await page.goto('./#/models');
  const row = page.getByRole('listitem', { name: 'My fine-tune' });
  await expect(row).toContainText('An hour of speech takes about 10 min');
  await row.getByRole('button', { name: 'Verify' }).click();
  await expect(page.getByText('My fine-tune is intact.')).toBeVisible();
});
