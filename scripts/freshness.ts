import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CACHE_FOLDER, ROOT } from '../cli/paths.ts';

const SITE_SOURCES = [
  'src',
  'public',
  'scripts',
  'index.html',
  'headless.html',
  'vite.config.ts',
  'package-lock.json',
  'models.json',
];
const SETTINGS = ['SOTTO_MODELS', 'SOTTO_MODEL_MIRROR'];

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

function stampPathOf(outFolder: string): string {
  return join(CACHE_FOLDER, 'stamps', createHash('sha256').update(outFolder).digest('hex').slice(0, 16));
}

function sourcesStamp(moreSources: readonly string[]): string {
  return JSON.stringify(SETTINGS.map((name) => process.env[name])) + fingerprint([...SITE_SOURCES, ...moreSources]);
}

/** Whether the sources, the settings and `outFolder` are as its last build left them. */
export function isFresh(outFolder: string, moreSources: readonly string[] = []): boolean {
  const path = stampPathOf(outFolder);
  return existsSync(path) && readFileSync(path, 'utf8') === sourcesStamp(moreSources) + fingerprint([outFolder]);
}

export async function buildUnlessFresh(
  outFolder: string,
  build: () => Promise<unknown>,
  moreSources: readonly string[] = [],
): Promise<void> {
  if (isFresh(outFolder, moreSources)) return;
  const stampPath = stampPathOf(outFolder);
  const sources = sourcesStamp(moreSources);
  rmSync(stampPath, { force: true });
  await build();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, sources + fingerprint([outFolder]));
}
