import { spawn } from 'node:child_process';
import { once } from 'node:events';
import OpenAI from 'openai';
import { ROOT } from '../../cli/paths.ts';

export interface RunningApi {
  /** The official client, changed only in its base URL. */
  client: OpenAI;
  pid: number;
  /** All that it has printed. */
  output(): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts `sotto api` on a free port, and waits until it is warm. */
export async function launchApi(args: string[], env: NodeJS.ProcessEnv = {}): Promise<RunningApi> {
  const child = spawn(process.execPath, ['--import', 'tsx', 'cli/main.ts', 'api', '--port', '0', ...args], {
    cwd: ROOT,
    env: { ...process.env, FORCE_COLOR: undefined, SOTTO_API_KEY: undefined, ...env },
  });
  let output = '';
  const exit = once(child, 'close');
  const baseURL = await new Promise<string>((resolve, reject) => {
    function take(text: Buffer): void {
      output += String(text);
      const [, url] = /running at (\S+)\n/.exec(output) ?? [];
      if (url) resolve(url);
    }
    child.stdout.on('data', take);
    child.stderr.on('data', take);
    void exit.then(() => reject(new Error(output)));
  });
  return {
    client: new OpenAI({ baseURL, apiKey: 'any' }),
    pid: child.pid!,
    output: () => output,
    async stop(signal) {
      child.kill(signal);
      await exit;
    },
  };
}
