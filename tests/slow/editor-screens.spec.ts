import { expectParagraphs, openEditor, select, textBox } from '../support/editor.ts';
import { expectAccessible } from '../support/exports.ts';
import { expect, test } from '../support/test.ts';

const TALK = ['Ada: We saw the ?cot today.', 'Ben: Was it ?their, at home?'];

for (const [colorScheme, width] of [
  ['light', 1360],
  ['dark', 360],
] as const) {
  test(`every state is accessible and fits, in ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    await openEditor(page, TALK, 'player/no-duration.webm');
    async function check() {
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }

    await page.getByRole('button', { name: 'Preview subtitles' }).click();
    await page.keyboard.press('F8');
    await expect(page.getByRole('button', { name: 'Mark as right' })).toBeVisible();
    await check();
    for (const [keys, name] of [
      ['Alt+a', /again/],
      ['Alt+m', 'Speaker'],
      ['Alt+/', 'Shortcuts'],
    ] as const) {
      await page.keyboard.press(keys);
      await expect(page.getByRole('dialog', { name })).toBeVisible();
      await check();
      await page.keyboard.press('Escape');
      await expect(textBox(page)).toBeFocused();
    }

    await page.keyboard.press('Control+f');
    await page.keyboard.type('t');
    await page.getByRole('button', { name: 'More editing actions' }).click();
    await expect(page.getByRole('menuitem', { name: 'Shortcuts' })).toBeVisible();
    await check();
    await page.getByRole(width < 700 ? 'menuitem' : 'button', { name: 'Speakers', exact: true }).click();
    await expect(page.getByRole('dialog', { name: 'Speakers' }).getByRole('textbox').first()).toBeVisible();
    await check();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    for (const name of ['Copy', 'Export'])
      await expect(page.getByRole('button', { name, exact: true })).toBeInViewport();
  });
}

test('a second tab reads along, and cannot type', async ({ page, context }) => {
  await openEditor(page, TALK);
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(textBox(other)).not.toBeEditable();
  await select(page, '[cot]');
  await page.keyboard.type('cat');
  await expectParagraphs(other, ['We saw the cat today.', 'Was it their, at home?']);
  await expectAccessible(other);
});
