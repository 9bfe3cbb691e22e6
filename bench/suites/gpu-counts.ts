/**
 * What one 30 s window asks of WebGPU, in Sotto and in the stock pipeline. `--set model=small` changes the model.
 * The counts follow from shapes and not from values, so dispatches are counted but not run, and each side is held to
 * a fixed number of tokens. That makes a software adapter enough, and says nothing of speed.
 */
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../cli/chromium.ts';
import { ROOT } from '../../cli/paths.ts';
import { loadHarness, serveHarness } from '../../tests/support/harness.ts';
import type * as GpuPage from '../gpu/page.ts';
import { gpuSpyScript, type GpuCounts } from '../gpu/spy.ts';
import { openPeer } from '../peer/peer.ts';
import { printTable, type Suite } from '../suite.ts';

/** A token's cost is the difference between windows of these two lengths. */
const [FEW_TOKENS, MANY_TOKENS] = [4, 20];
const SPY = gpuSpyScript(/(?:)/);
/** The stock pipeline pads any clip to 30 s. */
const CLIP = join(ROOT, 'tests/fixtures/speech/short.opus');

interface Windows {
  few: GpuCounts;
  many: GpuCounts;
}

async function countWindows(page: Page, runWindow: (tokens: number) => Promise<unknown>): Promise<Windows> {
  const take = (): Promise<GpuCounts> => page.evaluate(() => takeGpuCounts());
  await take();
  await runWindow(FEW_TOKENS);
  const few = await take();
  await runWindow(MANY_TOKENS);
  return { few, many: await take() };
}

async function countSotto(model: string): Promise<Windows> {
  const server = await serveHarness(join(ROOT, 'bench/gpu/page.ts'));
  const browser = await launchChromium({ webgpu: true });
  try {
    const page = await browser.newPage();
    await page.addInitScript(SPY);
    const harness = await loadHarness<typeof GpuPage>(page, server.url);
    await harness.run(({ load }, id) => load(id), model);
    return await countWindows(page, (tokens) => harness.run(({ runWindow }, count) => runWindow(count), tokens));
  } finally {
    await browser.close();
    await server.close();
  }
}

async function countStock(model: string): Promise<Windows> {
  const peer = await openPeer(model, 'webgpu');
  try {
    await peer.context.addInitScript(SPY);
    await peer.load();
    return await countWindows(peer.context.pages()[0], (tokens) => peer.transcribe(CLIP, tokens));
  } finally {
    await peer.close();
  }
}

const perToken = (count: (window: GpuCounts) => number) => (windows: Windows) =>
  (count(windows.many) - count(windows.few)) / (MANY_TOKENS - FEW_TOKENS);

const ROWS: [string, (windows: Windows) => number][] = [
  ['Dispatches for each token', perToken((window) => window.dispatches.length)],
  ['Waits for each token', perToken((window) => window.waits)],
  ['Bytes read back for each token, with its word time', perToken((window) => window.bytesRead)],
  [`Dispatches in a window of ${MANY_TOKENS} tokens`, ({ many }) => many.dispatches.length],
  ['Waits in that window', ({ many }) => many.waits],
  ['MB read back in that window', ({ many }) => many.bytesRead / 1e6],
  ['Peak MB in buffers', ({ many }) => many.peakBytes / 1e6],
  ['MB in the largest buffer', ({ many }) => many.largestBytes / 1e6],
];

export const run: Suite = async ({ settings: { model = 'base' } }) => {
  const sides = [await countSotto(model), await countStock(model)];
  const format = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 });
  printTable(
    [`WebGPU, ${model}`, 'Sotto', 'Stock'],
    ROWS.map(([label, figure]) => [label, ...sides.map((side) => format(figure(side)))]),
  );
};
