import { FORMATS } from '../../src/transcript/formats/formats.ts';
import { allText } from '../support/all-text.ts';
import { expectParagraphs, openEditor, select, textBox } from '../support/editor.ts';
import { downloaded, expectAccessible, openExport } from '../support/exports.ts';
import { goHome, pick } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const button = (scope, name: string) => scope.getByRole('button', { name, exact: true });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function choose(page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function highlight(page, marked: string, tags: string, note: string) {
  await select(page, marked);
  await button(page, 'Highlight').click();
  await button(page, 'Add tags or a note…').click();
  const dialog = page.getByRole('dialog', { name: 'Highlight', exact: true });
  await dialog.getByRole('textbox', { name: 'Tags' }).fill(tags);
  await dialog.getByRole('textbox', { name: 'Note' }).fill(note);
  await button(dialog, 'Done').click();
  await expect(textBox(page)).toBeFocused();
}

test('a highlight holds through typing, is quoted, and is listed by its tag and played', async ({ page }) => {
  await openEditor(page, ['Ada: We could not make the rent.', 'Ben: So you moved.'], 'speech/passage.opus');
  const marks = textBox(page).locator('mark');
  await highlight(page, '[not make the rent.]', 'money', 'Check the year');
  await select(page, '[make]');
  await page.keyboard.type('pay');
  await expect(marks).toHaveText(['not pay the rent.']);
  await choose(page, 'Quote or clip', 'Copy as a quote');
  await expect.poll(() => clipboard(page)).toBe('“not pay the rent.”\n— Ada, talk, 0:02');

  await select(page, '[you moved]');
  await page.keyboard.press('Alt+N');
  await expect(marks).toHaveCount(2);
  await button(page, 'Undo').click();
  await expect(marks).toHaveCount(1);
  await button(page, 'Redo').click();
  await choose(page, 'More editing actions', 'Highlights');
  await page.getByRole('link', { name: 'Highlights of all recordings' }).click();
  await expect(page.getByRole('blockquote')).toHaveText(['not pay the rent.', 'you moved.']);

  await page.reload();
  await button(page, 'money 1').click();
  await expect(page.getByRole('blockquote')).toHaveText(['not pay the rent.']);
  await expectAccessible(page);
  await page.evaluate(() => {
    const { play } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.play = function () {
      Object.assign(window, { media: this });
      return play.call(this);
    };
  });
  await button(page, 'Play the highlight at 0:02').click();
  await page.waitForFunction(() => window.media?.paused && window.media.played.length > 0);
  const [from, to] = await page.evaluate(() => [window.media.played.start(0), window.media.currentTime]);
  expect(from).toBeCloseTo(2, 1);
  expect(to).toBeGreaterThanOrEqual(6);
  expect(await page.evaluate(() => window.media.ended)).toBe(false);

  await button(page, 'Export').click();
  const csv = await downloaded(page.getByRole('menuitem', { name: 'Spreadsheet (CSV)' }));
  expect(csv.text.split('\r\n').slice(1)).toEqual([
    '"talk",2.000,6.000,"Ada","not pay the rent.","money","Check the year"',
    '',
  ]);
});

test('pseudonyms reach all that is exported or copied, and the originals stay', async ({ page }) => {
  const ORIGINALS = /zora|talk/i;
  await openEditor(page, ['Zora: I am Zora from here.'], 'speech/sentence.wav');
  await highlight(page, '[am Zora from]', 'zora', 'Ask Zora');
  const dialog = await openExport(page, 'txt');
  await dialog.getByText('Pseudonyms', { exact: true }).click();
  await button(dialog, 'Start a project with pseudonyms…').click();
  const list = page.getByRole('dialog', { name: 'Pseudonyms for talk' });
  await button(list, 'Add Zora').click();
  await list.getByLabel('Replacement 1').fill('P1');
  await list.getByLabel('Original 2').pressSequentially('talk');
  await list.getByLabel('Replacement 2').fill('Case');
  await expectAccessible(page);
  await button(list, 'Done').click();
  await expect(dialog.getByLabel('Preview')).toHaveText('P1: I am P1 from here.');

  const quick = await downloaded(button(dialog, 'Download Word'));
  expect(quick.name).toBe('Case.docx');
  expect(allText(quick.bytes)).toContain('am P1 from');
  expect(allText(quick.bytes)).not.toMatch(ORIGINALS);
  await button(dialog, 'Close').click();
  await button(page, 'Copy').click();
  await expect.poll(() => clipboard(page)).toBe('P1: I am P1 from here.\n');
  await select(page, '[am Zora]');
  await choose(page, 'Quote or clip', 'Copy as a quote');
  await expect.poll(() => clipboard(page)).toBe('“am P1”\n— P1, Case, 0:01');

  await choose(page, 'Quote or clip', 'Save as a clip…');
  const clip = await downloaded(button(page, 'Download clip'));
  expect(clip.name).toBe('Case 0.01.wav');
  const isSilent = (from: number, to: number) =>
    clip.bytes.subarray(44 + from * 96_000, 44 + to * 96_000).every((byte) => byte === 0);
  expect([clip.bytes.length, isSilent(0, 0.5), isSilent(1, 2)]).toEqual([44 + 2 * 96_000, false, true]);
  await expectParagraphs(page, ['I am Zora from here.']);

  await goHome(page);
  await pick(page, 'Export several…');
  await button(page, 'Export…').click();
  const formats = page.getByRole('group', { name: 'Formats' }).getByRole('checkbox');
  await expect(formats).toHaveCount(FORMATS.length);
  await formats.evaluateAll((boxes) => boxes.forEach((box) => box.checked || box.click()));
  const zip = allText((await downloaded(button(page, 'Download zip'))).bytes);
  for (const { extension } of FORMATS) expect(zip).toContain(`Case.${extension}\n`);
  expect(zip).toContain('"project":"Case"');
  expect(zip).not.toMatch(ORIGINALS);

  await page.getByRole('link', { name: 'Highlights', exact: true }).click();
  await expect(page.getByRole('blockquote')).toHaveText(['am Zora from']);
  await button(page, 'Export').click();
  const word = allText((await downloaded(page.getByRole('menuitem', { name: 'Word, with comments' }))).bytes);
  expect(word).toContain('Ask P1');
  expect(word).not.toMatch(ORIGINALS);
});
