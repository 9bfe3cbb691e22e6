import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { openEditor, select, selectedText, textBox, transcriptFile } from '../support/editor.ts';
import { exportedText } from '../support/exports.ts';
import { database, openTranscript, problemOf } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const panel = (page: Page) => page.getByRole('dialog', { name: 'Speakers' });
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const expectLabels = (page: Page, numbers: number[]) =>
  expect(textBox(page).locator('.speaker')).toHaveText(numbers.map((number) => `Speaker ${number}`));

/** The four turns of the conversation fixture, with real voiceprints, as one person's. */
async function openAsOnePerson(page: Page) {
  const turns = ['a1 a2 a3 a4 a5 a6 a7.', 'b1 b2 b3 b4. b5 b6 b7.', '_ c1 c2 c3 c4 c5.', 'd1 d2 d3 d4 d5 d6 d7.'];
  await openEditor(page, turns, 'speakers/conversation.opus');
  await button(page, 'Speakers').click();
  await panel(page).getByLabel('Number of speakers').selectOption('1');
  await button(page, 'Find speakers').click();
  await expect(panel(page).getByRole('listitem')).toHaveCount(1);
}

/** Changes the stored values that `isWanted` picks, once there are some, while the app is closed. */
async function changeStored(page: Page, isWanted, change) {
  const wanted = async () => Object.entries(await database(page, 'sotto-library')).filter(([, one]) => isWanted(one));
  await expect.poll(async () => (await wanted()).length).toBeGreaterThan(0);
  const address = page.url();
  await page.goto(new URL('headless.html', address).href);
  await database(page, 'sotto-library', Object.fromEntries((await wanted()).map(([key, one]) => [key, change(one)])));
  await page.goto(address);
}

test('a close call is mended with one click, and the number is remembered', async ({ page }) => {
  await openAsOnePerson(page);
  const closeCall = { speakerCount: 'auto', speakerCloseCall: { found: 1, other: 2 } };
  await changeStored(
    page,
    (item) => item.heading?.speakerCount,
    (item) => ({ ...item, heading: { ...item.heading, ...closeCall } }),
  );
  const note = problemOf(page, 'speakers/close-call');
  await expect(note).toContainText('One speaker found. Two people?');
  await button(page, 'No, keep 1').click();
  await expect(note).toBeHidden();
  await button(page, 'Undo').click();
  await button(page, 'Yes, 2 people').click();
  await expectLabels(page, [1, 2, 1, 2]);
  await expect(note).toBeHidden();

  await page.reload();
  await button(page, 'Speakers').click();
  await expect(panel(page).getByLabel('Number of speakers')).toHaveValue('2');
});

test('after two passages are given to someone, the rest is relabelled from them', async ({ page }) => {
  await openAsOnePerson(page);
  await select(page, '[b1 b2 b3 b4.]');
  await button(page, 'Give to…').click();
  await page.getByRole('menuitem', { name: 'Someone new' }).click();
  await expect(button(page, 'Relabel from my examples')).toBeVisible();
  await expect(button(page, 'Relabel')).toBeHidden();
  await select(page, '[b5 b6 b7.]');
  await button(page, 'Give to…').click();
  await page.getByRole('menuitemradio', { name: 'Speaker 2' }).click();
  await expectLabels(page, [1, 2, 1]);
  await button(page, 'Relabel').click();
  await expectLabels(page, [1, 2, 1, 2]);
  await expect(page.getByText('7 words went to another speaker.')).toBeVisible();
  await expect(panel(page).getByLabel('Number of speakers')).toHaveValue('2');
});

test('overlapping speech is marked, and low-confidence speakers are stepped through', async ({ page }) => {
  const file = transcriptFile(['Ana: Shall we start now? Right then.', 'Ben: Yes please do. Good.']) as {
    content: string;
  };
  const content = file.content.replace(/"word":"(please|do\.)"/g, '$&,"overlap":true');
  await openTranscript(page, { name: 'talk.json', content });
  const flagged = (word) => ({ ...word, ...(/Right|then|Good/.test(word.text) && { speakerLowConfidence: true }) });
  await changeStored(
    page,
    (value) => value[0]?.words,
    (segments) => segments.map((segment) => ({ ...segment, words: segment.words.map(flagged) })),
  );
  await expect(textBox(page).locator('.overlap')).toHaveText(['please do.']);
  await expect(textBox(page).getByText('Overlapping speech')).toHaveCount(1);

  await button(page, '2 low-confidence speakers: go to the next').click();
  await expect.poll(() => selectedText(page)).toBe('Right then.');
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await button(page, 'Right speaker').click();
  await expect.poll(() => selectedText(page)).toBe('Good.');
  await button(page, 'Give to…').click();
  await page.getByRole('menuitemradio', { name: 'Ana' }).click();
  await expect(textBox(page).locator('.speaker')).toHaveText(['Ana', 'Ben', 'Ana']);
  await expect(textBox(page).locator('.speaker-check')).toHaveCount(0);
  await page.keyboard.press('Alt+W');
  await expect(page.getByText('No low-confidence speakers are left.')).toBeVisible();

  const { segments } = JSON.parse(await exportedText(page, 'json'));
  expect(segments.map(({ overlap }) => overlap)).toEqual([undefined, true, undefined]);
});
