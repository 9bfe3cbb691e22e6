/** What a first visit takes on the wire, from a host that compresses nothing itself. */
import type { Socket } from 'node:net';
import { chromium } from 'playwright-core';
import { chromiumOptions } from '../../cli/chromium.ts';
import { startServer } from '../../cli/server.ts';
import { PHONE } from '../phone.ts';
import { printTable, recordingsOf, type Suite } from '../suite.ts';

async function visit(path: string, device: object): Promise<string[]> {
  const sockets = new Set<Socket>();
  const server = await startServer({ intercept: (request, _response, next) => (sockets.add(request.socket), next()) });
  const megabytes = (): string => ([...sockets].reduce((sum, one) => sum + one.bytesWritten, 0) / 1e6).toFixed(1);
  const context = await chromium.launchPersistentContext('', { ...chromiumOptions(), ...device });
  try {
    const [page] = context.pages();
    page.setDefaultTimeout(0);
    await page.goto(server.url);
    await page.getByRole('button', { name: /Make available offline/ }).waitFor();
    const opened = megabytes();
    await page.setInputFiles('input[type=file]', path);
    await page.getByLabel('Transcript', { exact: true }).getByText(/\w/).first().waitFor();
    const firstWord = megabytes();
    await page.getByText(/ model · /).waitFor();
    await page.evaluate(() => (location.hash = '#/'));
    await page.getByText(/Works offline|Make available offline/).waitFor();
    return [opened, firstWord, megabytes()];
  } finally {
    await context.close();
    await server.close();
  }
}

export const run: Suite = async (bench) => {
  const [reading] = await recordingsOf(bench, 'reading');
  printTable(
    ['MB sent', 'Opening the page', 'By the first word', 'The whole visit'],
    [
      ['Computer', ...(await visit(reading, {}))],
      ['Emulated phone', ...(await visit(reading, PHONE))],
    ],
  );
};
