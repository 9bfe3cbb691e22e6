/** Scrolling, dragging and typing in the subtitles view. The peer is the display's own frame, on the same page at rest. */
import type { Page } from 'playwright-core';
import { formatTimestamp } from '../../src/transcript/clock.ts';
import { median, printTable } from '../suite.ts';

const CUE_SECONDS = 3;
const FRAMES = 120;

/** The time between frames while each one scrolls the list, moves a dragged cue, or does nothing. */
function timeFrames(page: Page, action: 'rest' | 'scroll' | 'drag'): Promise<number[]> {
  return page.evaluate(
    async ([action, frames]) => {
      const block = document.querySelector('.block.chosen');
      const { x = 0, y = 0 } = block?.getBoundingClientRect() ?? {};
      const times = [await new Promise(requestAnimationFrame)];
      for (let frame = 0; frame < frames; frame++) {
        if (action === 'scroll') scrollBy(0, 150);
        const place = { bubbles: true, clientX: x + 40 + (frame % 30), clientY: y + 20 };
        if (action === 'drag') block!.dispatchEvent(new PointerEvent('pointermove', place));
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, index) => time - times[index]);
    },
    [action, FRAMES] as const,
  );
}

export async function timeCueEditor(
  page: Page,
  url: string,
  texts: string[],
  timeKeys: (page: Page) => Promise<number[]>,
): Promise<void> {
  const times = (index: number): string =>
    [0, 0.8].map((share) => formatTimestamp((index + share) * CUE_SECONDS, ',')).join(' --> ');
  const content = texts.map((text, index) => `${index + 1}\n${times(index)}\n${text}\n`).join('\n');
  await page.goto(url);
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'film.srt', mimeType: 'text/plain', buffer: Buffer.from(content) });
  await page.getByRole('button', { name: 'Subtitles', exact: true }).click();
  await page.getByRole('list', { name: 'Cues' }).waitFor();
  await page.getByRole('slider', { name: 'Position' }).fill(String((texts.length * CUE_SECONDS) / 2));
  await page.locator('.block').nth(2).click();

  const rest = await timeFrames(page, 'rest');
  const start = page.getByRole('textbox', { name: 'Start', exact: true });
  const before = await start.inputValue();
  await page.locator('.block.chosen').hover({ position: { x: 30, y: 20 } });
  await page.mouse.down();
  const drag = await timeFrames(page, 'drag');
  await page.mouse.up();
  if ((await start.inputValue()) === before) throw new Error('The cue did not move.');
  await page.getByRole('textbox', { name: /^Cue \d/ }).focus();
  const keys = await timeKeys(page);
  const scroll = await timeFrames(page, 'scroll');

  const rows = Object.entries({
    'A frame at rest': rest,
    'A frame while scrolling': scroll,
    'A frame while dragging': drag,
    'A key, drawn and saved': keys,
  });
  printTable(
    [`${texts.length} cues`, 'Median (ms)', '95th percentile (ms)', 'Median over a frame at rest'],
    rows.map(([name, all]) => [
      name,
      median(all).toFixed(0),
      all.toSorted((a, b) => a - b)[Math.floor(all.length * 0.95)].toFixed(0),
      (median(all) / median(rest)).toFixed(2),
    ]),
  );
}
