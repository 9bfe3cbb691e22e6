import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type * as Speakers from '../harness/speakers.ts';
import { openEditor, paragraphs, select, textBox } from '../support/editor.ts';
import { addFiles, goHome, jobFinished, presetSettings } from '../support/library.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const panel = (page: Page) => page.getByRole('dialog', { name: 'Speakers' });
const openPanel = (page: Page) => page.getByRole('button', { name: 'Speakers', exact: true }).click();
const expectLabels = (page: Page, names: string[]) => expect(textBox(page).locator('.speaker')).toHaveText(names);

async function openSettings(page: Page) {
  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
}

async function rename(page: Page, from: string, to: string) {
  const field = page.getByRole('textbox', { name: `Name of ${from}` });
  await field.fill(to);
  await page.keyboard.press('Enter');
}

async function choose(page: Page, name: string, action: string) {
  await page.getByRole('button', { name: `More for ${name}` }).click();
  await page.getByRole('menuitem', { name: action }).click();
}

test('people are found, named, regrouped, remembered in a later recording, and forgotten', async ({ page }) => {
  await presetSettings(page, { model: 'tiny' });
  await addFiles(page, 'speakers/conversation.opus');
  await jobFinished(page);
  await expectLabels(page, ['Speaker 1', 'Speaker 2', 'Speaker 1', 'Speaker 2']);
  await expect(paragraphs(page)).toHaveText([/^And Mr/, /^Congratulations/, /^Unless/i, /^If you are using/]);

  await openPanel(page);
  await expect(panel(page)).toContainText(/Told apart by the (basic )?voice model/);
  await choose(page, 'Speaker 2', 'Remember this voice');
  await expect(page.getByText('this speaker has only a number')).toBeVisible();
  await page.getByRole('button', { name: 'Dismiss' }).last().click();
  await rename(page, 'Speaker 1', 'Reader');
  await rename(page, 'Speaker 2', 'Allison');
  await select(page, '[Congratulations]');
  await page.keyboard.type('Bravo');

  await panel(page).getByLabel('Number of speakers').selectOption('1');
  await expect(panel(page).getByRole('listitem')).toHaveCount(1);
  await page.reload();
  await openPanel(page);
  await expect(panel(page).getByLabel('Number of speakers')).toHaveValue('1');
  await panel(page).getByLabel('Number of speakers').selectOption('2');
  await expectLabels(page, ['Reader', 'Allison', 'Reader', 'Allison']);
  await expect(paragraphs(page).nth(1)).toHaveText(/^Bravo/);

  await choose(page, 'Allison', 'Remember this voice');
  await expect(panel(page).getByRole('listitem').nth(1)).toContainText('Remembered');
  // Nine seconds each of two like voices on one telephone line are too few to count them by.
  await openSettings(page);
  await page.getByLabel('Number of speakers').selectOption('2');
  await addFiles(page, 'speakers/later.opus');
  await jobFinished(page);
  await expectLabels(page, ['Speaker 1', 'Allison']);

  await openPanel(page);
  await choose(page, 'Allison', 'Forget this voice');
  await expect(panel(page)).not.toContainText('Remembered');
  await rename(page, 'Allison', 'Speaker 2');
  await panel(page).getByRole('button', { name: 'Regroup' }).click();
  await expect(panel(page).getByRole('progressbar')).toBeHidden();
  await expectLabels(page, ['Speaker 1', 'Speaker 2']);
});

test('speakers are renamed, recoloured and merged, and a passage is given to someone else', async ({ page }) => {
  await openEditor(page, ['Ana: Good morning all. Hello there.', 'Ben: Shall we start?', 'Cy: Yes please.']);
  await openPanel(page);
  await expect(panel(page).getByRole('listitem')).toHaveText([/0:05 · 50%/, /0:03 · 30%/, /0:02 · 20%/]);
  const strip = page.getByRole('img', { name: 'Who talks when' });
  await expect(strip.locator('path')).toHaveText(['Ana', 'Ben', 'Cy']);

  await rename(page, 'Ben', 'ana');
  await expect(panel(page).getByRole('alert')).toContainText('already called Ana');
  await rename(page, 'Ben', '<b>Ben</b>');
  await expectLabels(page, ['Ana', '<b>Ben</b>', 'Cy']);

  await page.getByRole('button', { name: 'Colour of Ana' }).click();
  await page.getByRole('menuitemradio', { name: 'Green' }).click();
  await expect(strip.locator('path').first()).toHaveCSS('fill', 'rgb(53, 107, 28)');

  await select(page, '[Hello there.]');
  await page.getByRole('button', { name: 'Give to…' }).click();
  await expect(page.getByRole('menuitemradio', { name: 'Ana' })).toBeFocused();
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expectLabels(page, ['Ana', 'Speaker 4', '<b>Ben</b>', 'Cy']);

  await textBox(page).getByRole('button', { name: 'Speaker 4' }).click();
  await page.getByRole('menuitemradio', { name: 'Cy' }).click();
  await textBox(page).getByRole('button', { name: 'Ana' }).click();
  await page.getByRole('dialog', { name: 'Speaker', exact: true }).getByRole('textbox').fill('Anna');
  await page.keyboard.press('Enter');
  await expectLabels(page, ['Anna', 'Cy', '<b>Ben</b>', 'Cy']);

  await choose(page, '<b>Ben</b>', 'Merge into Cy');
  await expectLabels(page, ['Anna', 'Cy']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectLabels(page, ['Anna', 'Cy', '<b>Ben</b>', 'Cy']);

  await panel(page).getByRole('button', { name: 'Find speakers' }).click();
  await expect(panel(page).getByRole('alert')).toContainText('needs the recording');
});

test('speakers are found for a transcript without them, with a voice that version 1 stored', async ({ page }) => {
  await goHome(page);
  await page.evaluate(
    (stored) =>
      new Promise((resolve) => {
        const request = indexedDB.open('sotto-voices');
        request.onupgradeneeded = () => request.result.createObjectStore('entries');
        request.onsuccess = () => {
          const transaction = request.result.transaction('entries', 'readwrite');
          transaction.objectStore('entries').put(stored, 'voices');
          transaction.oncomplete = () => resolve(true);
        };
      }),
    JSON.parse(readFileSync(fixturePath('speakers/voices-version-1.json'), 'utf8')),
  );
  await openEditor(
    page,
    ['un deux trois quatre cinq six sept huit neuf. _', 'a b c d e f g h.'],
    'speakers/later.opus',
  );
  await openPanel(page);
  await panel(page).getByLabel('Number of speakers').selectOption('2');
  await panel(page).getByRole('button', { name: 'Find speakers' }).click();
  await expectLabels(page, ['Speaker 1', 'Allison']);

  await openSettings(page);
  await page.getByRole('button', { name: 'Forget Allison' }).click();
  await expect(page.getByText('No voice is remembered.')).toBeVisible();
});

test('each embedder puts every turn with its person, on WASM when WebGPU is asked for in vain', async ({
  openHarness,
}) => {
  const turns = readFileSync(fixturePath('speakers/conversation.rttm'), 'utf8').trim().split('\n');
  const segments = turns.map((line, id) => {
    const [start, seconds] = line.split(' ').slice(3, 5).map(Number);
    const step = seconds / 20;
    const words = Array.from({ length: 20 }, (_, at) => ({
      text: ' la',
      start: start + at * step,
      end: start + (at + 1) * step,
    }));
    return { id, words };
  });
  const harness = await openHarness<typeof Speakers>('speakers');
  await harness.choose(fixturePath('speakers/conversation.opus'));
  for (const embedder of new Set([await harness.run(({ speakerBundle }) => speakerBundle()), 'whisper-stem'])) {
    const found = await harness.run(
      async ({ files, findSpeakers, openVoiceprintMaker, samplesOf }, transcript) => {
        const maker = await openVoiceprintMaker({ device: 'webgpu', embedder: transcript.embedder });
        const voiceprints = await maker.embed(await samplesOf(files[0]), 0, [{ startSeconds: 0, endSeconds: 30 }]);
        maker.close();
        const { segments } = (await findSpeakers(voiceprints, 'auto', transcript))(transcript);
        return [
          maker.name,
          maker.device,
          ...segments.map(({ words }) => [...new Set(words.map((word) => word.speaker))].join()),
        ];
      },
      { embedder, speakers: [], segments },
    );
    expect(found).toEqual([embedder, 'wasm', 'speaker-1', 'speaker-2', 'speaker-1', 'speaker-2']);
  }
});
