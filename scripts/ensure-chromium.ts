/** Makes sure that the browser tests have a Chromium, or ends with a line that says how to get one. */
import { spawnSync } from 'node:child_process';
import { findChromium } from '../cli/chromium.ts';

/** The system's package where this user may install one, and Playwright's own build otherwise. */
const INSTALLERS = [
  ...(process.getuid?.() === 0 ? ['apt-get update -qq && apt-get install -y -qq chromium'] : []),
  'npx playwright-core install --no-shell chromium',
];

function whyMissing(): string | undefined {
  try {
    findChromium();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

for (const command of process.env.SOTTO_CHROMIUM ? [] : INSTALLERS) {
  if (!whyMissing()) break;
  console.error(`Installing Chromium: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

const reason = whyMissing();
if (reason) {
  console.error(reason);
  process.exit(1);
}
