import type { Page } from '@playwright/test';
import { expectParagraphs, openEditor, select } from '../support/editor.ts';
import { expectAccessible, exportedText } from '../support/exports.ts';
import { openTranscript } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page) => page.getByRole('textbox', { name: /^Cue \d/ });
const time = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const rows = (page: Page) => page.getByRole('list', { name: 'Cues' }).getByRole('listitem');
const srt = (...cues: string[][]) =>
  cues.map(([start, end, text], index) => `${index + 1}\n00:00:${start} --> 00:00:${end}\n${text}\n\n`).join('');

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function drag(page: Page, selector: string, px: number) {
  const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + px, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

test('cues are shaped from the keyboard, in one history with the text', async ({ page }) => {
  const content = srt(
    ['01,000', '05,000', 'aaa bbb ccc ddd'],
    ['08,000', '10,000', 'Second'],
    ['10,500', '12,000', 'one.'],
    ['13,000', '14,000', 'Gone.'],
  );
  await openTranscript(page, { name: 'film.srt', content }, 'speech/passage.opus');
  await button(page, 'Subtitles').click();
  await expect(field(page)).toBeFocused();
  await press(page, ...Array(8).fill('ArrowRight'), 'Control+Enter');
  await expect(field(page)).toHaveValue('ccc ddd');
  await press(page, 'Control+i', 'Alt+r', 'Alt+ArrowDown', 'Alt+m', 'End');
  await page.keyboard.type('\nAnd more.');
  await press(page, 'Alt+Shift+l', 'Alt+ArrowDown', 'Alt+x');
  await page.getByRole('slider', { name: 'Position' }).fill('16');
  await press(page, 'Alt+n');
  await expect(field(page)).toHaveValue('…');
  await page.keyboard.type('New.');
  await time(page, 'End').press('ArrowUp');
  await page.getByRole('slider', { name: 'Position' }).fill('15');
  await press(page, 'Alt+i');
  await expectAccessible(page);
  expect(await exportedText(page, 'srt')).toBe(
    srt(
      ['01,000', '02,916', 'aaa bbb'],
      ['03,000', '05,000', '{\\an8}<i>ccc ddd</i>'],
      ['08,040', '12,040', 'Second one.\nAnd more.'],
      ['15,000', '18,040', 'New.'],
    ),
  );

  await button(page, 'Subtitles').click();
  await expectParagraphs(page, ['aaa bbb ccc ddd', 'Second one. And more.', 'New.']);
  await select(page, '[aaa]');
  await page.keyboard.type('First');
  await press(page, 'Alt+c');
  await expect(field(page)).toHaveValue('First bbb');
  await press(page, 'Control+z');
  await expect(field(page)).toHaveValue('aaa bbb');

  // Leaving an emptied field for the next cue must not delete that one.
  await press(page, 'Control+a', 'Backspace', 'Alt+ArrowDown');
  await expect(field(page)).toHaveValue('ccc ddd');
  await expect(rows(page)).toHaveCount(4);
});

test('edges and whole cues are dragged, snap to words, and last through a reload', async ({ page }) => {
  await openEditor(page, ['_ _ one two three four. _ _ _ _'], 'speech/passage.opus');
  await button(page, 'Subtitles').click();
  await expect(time(page, 'Start')).toHaveValue('00:00:02.000');
  await drag(page, '[data-edge=start]', 66);
  await expect(time(page, 'Start')).toHaveValue('00:00:03.000');
  await drag(page, '[data-index]', -175);
  await expect(time(page, 'Start')).toHaveValue('00:00:00.500');
  await expect(time(page, 'End')).toHaveValue('00:00:03.900');
  await page.reload();
  expect(await exportedText(page, 'srt')).toBe(srt(['00,500', '03,900', 'one two three four.']));
});

test('problems are marked, gone through and fixed, beside a picture that breaks lines as the export does', async ({
  page,
}) => {
  const content = srt(
    ['00,000', '04,000', 'This one line is far longer than any guide would allow it to be.'],
    ['06,000', '06,330', 'Yes.'],
  );
  await openTranscript(page, { name: 'film.srt', content }, 'player/ac3-sound.mkv');
  await button(page, 'Subtitles').click();
  await expect(rows(page)).toContainText(['Line of 64 characters', 'Too short']);
  await button(page, 'Full screen').waitFor();
  await press(page, 'F8');
  await expect(field(page)).toHaveValue('Yes.');
  await button(page, 'Fix all').click();
  await expect(page.getByText('No problems')).toBeVisible();
  await rows(page).first().getByRole('button').click();
  const lines = page.getByRole('group', { name: 'Subtitle preview' }).locator('.line');
  await expect(lines).toHaveCount(2);
  expect(await exportedText(page, 'srt')).toContain((await lines.allTextContents()).join('\n'));
  expect((await page.locator('video').boundingBox())!.width).toBeGreaterThan(500);
  await button(page, 'Full screen').click();
  await expect(button(page, 'Leave full screen')).toBeVisible();
});
