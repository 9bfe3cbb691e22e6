import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './cli/chromium.ts';
import { requireMirror } from './tests/support/mirror.ts';

requireMirror();

const MINUTE_MS = 60_000;

export default defineConfig({
  // Each test may use every core.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  expect: { timeout: MINUTE_MS },
  // Tests of the service worker allow it; in the others it would only cache the whole app again for each test.
  use: { launchOptions: chromiumOptions(), serviceWorkers: 'block' },
  projects: [
    { name: 'browser', testDir: 'tests/browser', timeout: 5 * MINUTE_MS },
    { name: 'slow', testDir: 'tests/slow', timeout: 15 * MINUTE_MS },
    ...['webkit', 'firefox'].map((engine) => ({
      name: engine,
      testDir: 'tests/engines',
      timeout: 10 * MINUTE_MS,
      use: { engine },
    })),
    {
      name: 'webgpu',
      testDir: 'tests/webgpu',
      timeout: 30 * MINUTE_MS,
      use: { launchOptions: chromiumOptions({ webgpu: true }) },
    },
  ],
});
