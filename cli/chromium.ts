import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';

export interface ChromiumOptions {
  /** Turns WebGPU on, with a software adapter where there is no GPU. */
  webgpu?: boolean;
  args?: readonly string[];
}

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export function findOnPath(commands: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** SOTTO_CHROMIUM, then a browser on PATH, then an installed application, then Playwright's own download. */
export function findChromium(): string {
  const chosen = process.env.SOTTO_CHROMIUM;
  if (chosen && !existsSync(chosen)) {
    throw new Error(`SOTTO_CHROMIUM names ${chosen}, which does not exist. Correct it or unset it.`);
  }
  const found = chosen || (findOnPath(COMMANDS) ?? [...APPLICATIONS, chromium.executablePath()].find(existsSync));
  if (found) return found;
  throw new Error(
    'No Chromium was found. Install Chromium, Chrome or Edge (on Debian: apt install chromium), ' +
      'run "npx playwright-core install chromium", or set SOTTO_CHROMIUM to a browser\'s path.',
  );
}

export function chromiumOptions({ webgpu = false, args = [] }: ChromiumOptions = {}): LaunchOptions {
  return {
    executablePath: findChromium(),
    args: [
      // The browser itself must reach no other machine either.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      '--no-proxy-server',
      ...(webgpu ? ['--enable-unsafe-webgpu'] : []),
      ...args,
    ],
  };
}

export function launchChromium(options?: ChromiumOptions): Promise<Browser> {
  return chromium.launch(chromiumOptions(options));
}
