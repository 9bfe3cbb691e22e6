import { join } from 'node:path';
import { chromium, type BrowserContext } from 'playwright-core';
import sirv from 'sirv';
import { chromiumOptions } from '../../cli/chromium.ts';
import { ROOT } from '../../cli/paths.ts';
import type { Middleware } from '../../cli/server.ts';
import type { Device } from '../../src/transcript/model.ts';
import { loadHarness, serveHarness, type Harness } from '../../tests/support/harness.ts';
import type * as PeerPage from './page.ts';

export interface Peer {
  context: BrowserContext;
  /** Loads the model in a fresh page, from the browser's cache after the first time. Returns the seconds taken. */
  load(): Promise<number>;
  transcribe(path: string, tokens?: number): Promise<{ text: string; seconds: number }>;
  close(): Promise<void>;
}

const packages = sirv(join(ROOT, 'node_modules'), { dev: true });

const servePeerFiles: Middleware = (request, response, next) => {
  // The stock runtime loads its code from blob: addresses, which Sotto's policy forbids.
  response.removeHeader('Content-Security-Policy');
  if (!request.url?.startsWith('/peer/')) return next();
  request.url = request.url.slice('/peer'.length);
  packages(request, response, next);
};

/** The stock pipeline, in the Chromium that Sotto is measured in and with the same model files. */
export async function openPeer(model = 'base', device: Device = 'wasm'): Promise<Peer> {
  const server = await serveHarness(join(ROOT, 'bench/peer/page.ts'), servePeerFiles);
  const context = await chromium.launchPersistentContext('', chromiumOptions({ webgpu: device === 'webgpu' }));
  let harness: Harness<typeof PeerPage>;
  return {
    context,
    async load() {
      harness = await loadHarness(context.pages()[0], server.url);
      return harness.run(({ load }, choice) => load(choice.model, choice.device), { model, device });
    },
    async transcribe(path, tokens) {
      await harness.choose(path);
      return harness.run(({ transcribe, files }, count) => transcribe(files[0], count), tokens);
    },
    async close() {
      await context.close();
      await server.close();
    },
  };
}
