import { test as base, expect } from '@playwright/test';
import { join } from 'node:path';
import { ensureFreshSite } from '../../cli/fresh-site.ts';
import { ROOT } from '../../cli/paths.ts';
import { startServer, type Middleware, type Server } from '../../cli/server.ts';
import { loadHarness, serveHarness, type Harness } from './harness.ts';
import { Host } from './host.ts';

export { expect };

export function fixturePath(path: string): string {
  return join(ROOT, 'tests/fixtures', path);
}

interface TestFixtures {
  /** The built site on a server of the test's own, whose requests it can see and whose answers it can change. */
  host: Host & Server;
  /** Opens tests/harness/NAME.ts in an empty page. `intercept` sees the server's requests first. */
  openHarness: <Module>(name: string, intercept?: Middleware) => Promise<Harness<Module>>;
}

let built: Promise<void> | undefined;

export function buildSiteOnce(): Promise<void> {
  return (built ??= ensureFreshSite());
}

/** Playwright's `test`, where `page.goto('/')` opens the built site under its real headers. */
export const test = base.extend<TestFixtures, { site: Server }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, use) => use(site.url),
  page: async ({ page }, use) => {
    await buildSiteOnce();
    await use(page);
  },
  // eslint-disable-next-line no-empty-pattern -- as above
  host: async ({}, use) => {
    await buildSiteOnce();
    const host = new Host();
    const server = await startServer({ intercept: host.intercept });
    await use(Object.assign(host, server));
    await server.close();
  },
  openHarness: async ({ context }, use) => {
    const servers: Server[] = [];
    await use(async (name, intercept) => {
      const server = await serveHarness(join(ROOT, 'tests/harness', `${name}.ts`), intercept);
      servers.push(server);
      return loadHarness(await context.newPage(), server.url);
    });
    await Promise.all(servers.map((server) => server.close()));
  },
});
