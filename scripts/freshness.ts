import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CACHE_FOLDER, ROOT } from '../cli/paths.ts';

const SITE_SOURCES = ['src', 'public', 'scripts', 'index.html', 'headless.html', 'vite.config.ts', 'package-lock.json'];

export function filesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(paths: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesUnder(resolve(ROOT, path)))) {
    const { size, mtimeMs } = statSync(file);
    hash.update(`${file} ${size} ${mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** Runs `build`, unless the sources and `outFolder` are as its last run left them. */
export async function buildUnlessFresh(
  outFolder: string,
  build: () => Promise<unknown>,
  moreSources: readonly string[] = [],
): Promise<void> {
  const stampPath = join(CACHE_FOLDER, 'stamps', createHash('sha256').update(outFolder).digest('hex').slice(0, 16));
  const sources = fingerprint([...SITE_SOURCES, ...moreSources]);
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === sources + fingerprint([outFolder])) return;
  rmSync(stampPath, { force: true });
  await build();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, sources + fingerprint([outFolder]));
}
