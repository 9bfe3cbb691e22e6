import AxeBuilder from '@axe-core/playwright';
import { openEditor } from '../support/editor.ts';
import { addFiles, goHome, pick, rowOf } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

test.use({ viewport: { width: 360, height: 720 } });

async function audit(page) {
  await page.emulateMedia({ colorScheme: 'light' });
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = new AxeBuilder({ page }).setLegacyMode().withRules(['color-contrast', 'link-in-text-block']);
  expect((await dark.analyze()).violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
}

test('the library’s screens pass axe in both themes on a phone', async ({ page }) => {
  await goHome(page);
  await expect(page.locator('input[type=file]')).toHaveCount(1);
  await audit(page);

  await addFiles(page, { name: `${'unbroken'.repeat(9)}.mp3`, content: '' });
  await expect(page.getByRole('alert')).toContainText('The file is empty.');
  await audit(page);
  await page.getByRole('button', { name: 'Change settings' }).click();
  await expect(page.getByRole('dialog').getByLabel('Language')).toBeVisible();
  await audit(page);
  await page.keyboard.press('Escape');

  await openEditor(page, ['Good morning.']);
  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Number of speakers').selectOption('2');
  await expect(rowOf(page, 'talk')).toBeVisible();
  await page.getByRole('button', { name: 'Library actions' }).click();
  await audit(page);
  await page.keyboard.press('Escape');

  await pick(page, 'Delete', `${'unbroken'.repeat(9)}`);
  await page.getByRole('searchbox').fill('morning');
  await expect(page.locator('mark')).toBeVisible();
  await audit(page);
  await pick(page, 'Erase everything');
  await expect(page.getByRole('dialog')).toBeVisible();
  await audit(page);
});

test('menus and dialogs work from the keyboard, and give the focus back', async ({ page }) => {
  await openEditor(page, ['Good morning.']);
  const actions = page.getByRole('button', { name: 'Actions for talk' });
  await actions.press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Rename' })).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('menuitem', { name: 'Delete' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.getByRole('button', { name: 'Close' }).press('Enter');
  await expect(actions).toBeFocused();

  await page.getByRole('button', { name: 'Theme' }).click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});
