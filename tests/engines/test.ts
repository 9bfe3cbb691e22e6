import { test as base } from '@playwright/test';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { SITE_FOLDER } from '../../cli/paths.ts';
import { startServer, type Middleware } from '../../cli/server.ts';
import { buildSiteOnce, expect, fixturePath } from '../support/test.ts';
import { openDesktop, type Engine, type WindowOptions } from './launch.ts';

const AGENT = readFileSync(new URL('agent.js', import.meta.url));

/** The built site in a browser, with agent.js added to its page. */
async function openVisit(engine: Engine) {
  const events = new EventEmitter();
  let waiting;
  let isOffline = false;
  const intercept: Middleware = (request, response, next) => {
    const [path] = request.url!.split('?');
    const send = (type: string) => response.setHeader('Content-Type', type).setHeader('Cache-Control', 'no-store');
    if (path === '/agent/script') return void send('text/javascript').end(AGENT);
    if (path === '/agent/next') return void events.emit('waiting', (waiting = send('text/javascript')));
    if (path === '/agent/outcome')
      return void json(request).then((outcome) => (response.end(), events.emit('outcome', outcome)));
    if (path.startsWith('/agent/fixture/'))
      return void response.end(readFileSync(fixturePath(path.slice('/agent/fixture/'.length))));
    if (isOffline) return void response.destroy();
    if (path !== '/' && path !== '/index.html') return next();
    const page = readFileSync(join(SITE_FOLDER, 'index.html'), 'utf8');
    send('text/html').end(page.replace('<script', '<script src="/agent/script"></script><script'));
  };
  const server = await startServer({ intercept });
  const desktop = await openDesktop(engine);
  let isOpen = false;

  /** Calls a function in the page, with `user` and these arguments. Arguments and result are JSON. */
  async function run(script, ...args) {
    while (!waiting || waiting.destroyed) await once(events, 'waiting', { signal: AbortSignal.timeout(90_000) });
    waiting.end(`export default async (user) => (${script})(user, ...${JSON.stringify(args)})`);
    waiting = undefined;
    const [{ value, error }] = await once(events, 'outcome', { signal: AbortSignal.timeout(140_000) }).catch(() => [
      { error: `The page never finished ${script}` },
    ]);
    if (error) throw new Error(error);
    return value;
  }

  return {
    run,
    /** Starts the browser or, after checking that the page threw no error, restarts it. */
    async open(options: WindowOptions = {}) {
      if (isOpen) expect(await run((user) => user.errors)).toEqual([]);
      isOpen = true;
      await desktop.start(server.url.replace('localhost', server.address), options);
      waiting = undefined;
      await run((user) => user.sees(/Library/));
      desktop.resize('desktop');
    },
    goOffline: () => (isOffline = true),
    /** Checks that the screen fits a phone's width and a desktop's, and leaves pictures among the test's results. */
    async look(name: string) {
      for (const size of ['phone', 'desktop'] as const) {
        const overflow = await run(async (user, width) => {
          await user.until(() => Math.abs(innerWidth - width) < 30);
          await new Promise((resolve) => setTimeout(resolve, 300));
          return document.documentElement.scrollWidth - innerWidth;
        }, desktop.resize(size));
        desktop.screenshot(base.info().outputPath(`${size}-${name}.png`));
        expect.soft(overflow, `${name} scrolls sideways on a ${size}`).toBeLessThanOrEqual(0);
      }
    },
    async close() {
      if (base.info().errors.length > 0) desktop.screenshot(base.info().outputPath('failure.png'));
      await desktop.close();
      await server.close();
    },
  };
}

export const test = base.extend<{ engine: Engine; visit: Awaited<ReturnType<typeof openVisit>> }>({
  engine: ['webkit', { option: true }],
  visit: async ({ engine }, use) => {
    await buildSiteOnce();
    const visit = await openVisit(engine);
    await use(visit);
    await visit.close();
  },
});
