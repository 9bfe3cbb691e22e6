// Installs the packages if any is missing. It runs before any is there, so it is plain JavaScript with no imports of theirs.
import { spawnSync } from 'node:child_process';
import { lstatSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

/** @type {(path: string) => Record<string, { version?: string, dependencies?: object, devDependencies?: object }>} */
function packagesIn(path) {
  try {
    return JSON.parse(readFileSync(new URL(path, root), 'utf8')).packages;
  } catch {
    return {};
  }
}

/** @type {() => boolean} */
function isInstalled() {
  // A linked folder belongs to another checkout, and npm would replace the link.
  if (lstatSync(new URL('node_modules', root), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this record last, so an interrupted install has none.
  const installed = packagesIn('node_modules/.package-lock.json');
  const locked = packagesIn('package-lock.json');
  const names = Object.keys({ ...locked['']?.dependencies, ...locked['']?.devDependencies });
  const paths = names.map((name) => `node_modules/${name}`);
  return paths.length > 0 && paths.every((path) => installed[path]?.version === locked[path].version);
}

if (!isInstalled()) {
  console.error('Installing packages, the models among them (about 1.5 GB on disk)…');
  // No package needs its install script, and one of them would download GPU libraries. The other flags undo
  // settings inherited from an outer `npm install --global` or `npm pack --dry-run`.
  const flags = '--ignore-scripts --include=dev --no-save --no-audit --no-fund --no-global --no-dry-run --prefix=.';
  const { status } = spawnSync(`npm install ${flags}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error('The packages could not be installed. Check the connection to the npm registry, then try again.');
    process.exit(1);
  }
}
