import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { ROOT } from '../../cli/paths.ts';

export async function run(command: string, args: string[], options: SpawnOptions = {}) {
  // Playwright forces colour on, and Node warns on standard error if the user has turned it off.
  const env = { ...(options.env ?? process.env), FORCE_COLOR: undefined };
  const child = spawn(command, args, { ...options, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { status, stdout, errorLines: stderr.split('\n').filter(Boolean) };
}

/** `npm run -s transcribe -- ARGS`, typed in `folder`. */
export function transcribe(folder: string, ...args: string[]) {
  return run('npm', ['--prefix', ROOT, 'run', '-s', 'transcribe', '--', ...args], { cwd: folder });
}

/** `npm run -s sotto -- ARGS`, typed in `folder`. */
export function sotto(folder: string, ...args: string[]) {
  return run('npm', ['--prefix', ROOT, 'run', '-s', 'sotto', '--', ...args], { cwd: folder });
}
