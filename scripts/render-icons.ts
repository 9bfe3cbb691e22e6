/** Renders the installed app's icons from icon.svg: `npx tsx scripts/render-icons.ts`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../cli/chromium.ts';
import { PUBLIC_FOLDER } from '../cli/paths.ts';

const folder = join(PUBLIC_FOLDER, 'icons');
const rounded = readFileSync(join(folder, 'icon.svg'), 'utf8');
// The system cuts its own shape from these.
const square = rounded.replace(/ rx="\d+"/, '');

const browser = await launchChromium();
for (const [name, svg, pixels] of [
  ['icon-192', rounded, 192],
  ['icon-512', rounded, 512],
  ['maskable-512', square, 512],
  ['apple-touch-180', square, 180],
] as const) {
  const page = await browser.newPage({ viewport: { width: pixels, height: pixels } });
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
  await page.screenshot({ path: join(folder, `${name}.png`), omitBackground: true });
}
await browser.close();
