import { basename, join } from 'node:path';
import type { JSHandle, Page } from 'playwright-core';
import { runScript } from '../../cli/fresh-site.ts';
import { CACHE_FOLDER, PUBLIC_FOLDER } from '../../cli/paths.ts';
import { startServer, type Middleware, type Server } from '../../cli/server.ts';

export interface Harness<Module> {
  page: Page;
  /** Runs a function in the page, with the harness module's exports and the chosen files. */
  run<Result, Argument = undefined>(
    inPage: (module: Module & { files: File[] }, argument: Argument) => Result | Promise<Result>,
    argument?: Argument,
  ): Promise<Result>;
  /** Makes files on disk the `files` that `run` passes. */
  choose(...paths: string[]): Promise<void>;
}

const built = new Set<string>();

/** Builds a module and serves it beside the staged models, under the site's headers. */
export async function serveHarness(entryPath: string, intercept?: Middleware): Promise<Server> {
  const folder = join(CACHE_FOLDER, 'harness', basename(entryPath, '.ts'));
  if (!built.has(entryPath)) await runScript('build-harness.ts', [entryPath, folder]);
  built.add(entryPath);
  return startServer({ folders: [folder, PUBLIC_FOLDER], intercept });
}

export async function loadHarness<Module>(page: Page, url: string): Promise<Harness<Module>> {
  await page.goto(url);
  const module: JSHandle = await page.evaluateHandle(`import('./assets/harness.js').then((exports) => ({
    ...exports,
    get files() { return [...document.querySelector('input').files]; },
  }))`);
  return {
    page,
    run: (inPage, argument) => module.evaluate(inPage as never, argument),
    choose: (...paths) => page.locator('input[type=file]').first().setInputFiles(paths),
  };
}
