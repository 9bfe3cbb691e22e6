// npm's `prepare` step: builds the site and the command for `npm pack`, and for an install from git or from a folder.
import { spawnSync } from 'node:child_process';

const { INIT_CWD, npm_command, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_ } = process.env;

// For a global install from git, npm links its temporary clone into place, deletes it, and reports success.
if (_PACOTE_NO_PREPARE_ && npm_config_global && !npm_config_install_links) {
  console.error('To install Sotto globally from git, add --install-links to this command.');
  process.exit(1);
}

// npm also runs this after installing the checkout's own packages, when there is nothing to pack.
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
