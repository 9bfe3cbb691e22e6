// npm's `prepare` step: builds the site and the command for `npm pack`, and for an install from git or from a folder.
import { spawnSync } from 'node:child_process';

// npm also runs this after installing the checkout's own packages, when there is nothing to pack.
const { INIT_CWD, npm_command } = process.env;
const isOwnInstall = INIT_CWD === process.cwd() && npm_command !== 'pack' && npm_command !== 'publish';

if (!isOwnInstall) {
  for (const args of [
    ['scripts/install.js'],
    ['--import', 'tsx', 'scripts/build.ts'],
    ['--import', 'tsx', 'scripts/build-command.ts'],
  ]) {
    if (spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] }).status !== 0) process.exit(1);
  }
}
