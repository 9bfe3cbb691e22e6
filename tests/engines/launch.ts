/**
 * Starts the system's own WebKitGTK or Firefox, on a virtual display and with a profile that outlasts a restart.
 * Playwright drives only its own builds of them, and WebKit's WebDriver opens only private windows.
 */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from '../../cli/chromium.ts';

export type Engine = 'webkit' | 'firefox';

export interface WindowOptions {
  isPrivate?: boolean;
  /** WebKitGTK has SharedArrayBuffer only if asked. */
  hasThreads?: boolean;
}

const HEIGHT = 900;
/** WebKitGTK's own toolbar lets its window be no narrower than about 450 px. */
const WIDTHS = { phone: { webkit: 450, firefox: 390 }, desktop: { webkit: 1200, firefox: 1200 } };

const FIREFOX_PREFERENCES = {
  // Without DNS or a proxy it can reach no other machine.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.sessionstore.resume_from_crash': false,
  'toolkit.startup.max_resumed_crashes': -1,
  'dom.disable_beforeunload': true,
  'media.autoplay.default': 0,
  'dom.storageManager.prompt.testing': true,
  'media.cubeb.force_mock_context': true,
};

function webkitCommand(_home: string, options: WindowOptions) {
  const browser = readdirSync('/usr/lib')
    .map((folder) => join('/usr/lib', folder, 'webkit2gtk-4.1/MiniBrowser'))
    .find(existsSync);
  if (!browser) throw new Error('These tests need WebKitGTK. .ci/run names its Debian packages.');
  return [browser, '--autoplay-policy=allow', ...(options.isPrivate ? ['--private'] : [])];
}

function firefoxCommand(home: string, options: WindowOptions) {
  const browser = findOnPath(['firefox-esr', 'firefox']);
  if (!browser) throw new Error('These tests need Firefox on PATH (on Debian: apt install firefox-esr).');
  const profile = join(home, 'firefox');
  mkdirSync(join(profile, 'chrome'), { recursive: true });
  const preferences = { ...FIREFOX_PREFERENCES, 'toolkit.legacyUserProfileCustomizations.stylesheets': true };
  const lines = Object.entries(preferences).map((entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  // Its window is otherwise never as narrow as a phone.
  writeFileSync(
    join(profile, 'chrome/userChrome.css'),
    ':root { min-width: 0 !important } #navigator-toolbox { display: none }',
  );
  return [browser, '--no-remote', '--profile', profile, ...(options.isPrivate ? ['--private-window'] : [])];
}

async function stop(child: ChildProcess | undefined) {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  process.kill(-child.pid!);
  await once(child, 'exit');
}

export async function openDesktop(engine: Engine) {
  const home = mkdtempSync(join(tmpdir(), `sotto-${engine}-`));
  const screen = ['-screen', '0', `${WIDTHS.desktop[engine]}x${HEIGHT}x24`];
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', ...screen], {
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(xvfb, 'spawn');
  const display = `:${String((await once(xvfb.stdout, 'data'))[0]).trim()}`;
  let browser: ChildProcess | undefined;
  let width = WIDTHS.desktop[engine];

  return {
    /** Quits the browser if it is running, and starts it again. */
    async start(url: string, options: WindowOptions) {
      await stop(browser);
      const [command, ...args] = { webkit: webkitCommand, firefox: firefoxCommand }[engine](home, options);
      const threads = options.hasThreads === false ? {} : { JSC_useSharedArrayBuffer: '1' };
      const env = {
        PATH: process.env.PATH,
        HOME: home,
        DISPLAY: display,
        LANG: 'C.UTF-8',
        NO_AT_BRIDGE: '1',
        ...threads,
      };
      browser = spawn(command, [...args, url], { env, detached: true, stdio: 'ignore' });
    },
    /** Gives the new width. */
    resize(size: keyof typeof WIDTHS) {
      width = WIDTHS[size][engine];
      const window = ['search', '--onlyvisible', '--class', engine === 'webkit' ? 'minibrowser' : 'firefox'];
      execFileSync('xdotool', [...window, 'windowmove', '0', '0', 'windowsize', `${width}`, `${HEIGHT}`], {
        env: { ...process.env, DISPLAY: display },
      });
      return width;
    },
    screenshot(path: string) {
      const grab = ['-f', 'x11grab', '-draw_mouse', '0', '-video_size', `${width}x${HEIGHT}`, '-i', display];
      execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...grab, '-frames:v', '1', path]);
    },
    async close() {
      await stop(browser);
      await stop(xvfb);
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
