import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

/** Runs one of the checkout's scripts. Its output goes to standard error, which leaves standard output to the caller. */
export async function runScript(name: string, args: readonly string[] = []): Promise<void> {
  const script = spawn(process.execPath, ['--import', 'tsx', join('scripts', name), ...args], {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
  });
  const [status] = await once(script, 'exit');
  if (status !== 0) throw new Error(`scripts/${name} failed. Its own message, above, says why.`);
}

/** In a checkout, builds the site if it is missing or stale. An installed package comes with its site built. */
export async function ensureFreshSite(): Promise<void> {
  if (existsSync(join(ROOT, 'vite.config.ts'))) await runScript('build.ts', ['--if-stale']);
}
