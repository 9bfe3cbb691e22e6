import { createHash } from 'node:crypto';
import { createReadStream, existsSync, openAsBlob, statSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { constants, gzip } from 'node:zlib';
import {
  cutIntoParts,
  MANIFEST_PATH,
  PART_BYTES,
  partPath,
  partsOf,
  type Bundle,
  type Manifest,
  type Part,
} from '../../src/storage/assets/manifest.ts';
import type { BundleSource, SourceFile } from './sources.ts';

/** Writes the bundles' gzipped parts and their manifest under `siteFolder`. `recordPath` remembers which files are cut already. */
export async function stageBundles(
  sources: readonly BundleSource[],
  siteFolder: string,
  recordPath: string,
): Promise<void> {
  const manifestPath = join(siteFolder, MANIFEST_PATH);
  const folder = dirname(manifestPath);
  await mkdir(folder, { recursive: true });
  const before = await readFile(recordPath, 'utf8')
    .then((text) => JSON.parse(text) as Record<string, Part[]>)
    .catch((): Record<string, Part[]> => ({}));
  const record: Record<string, Part[]> = {};
  const pathOf = (part: Part): string => join(siteFolder, partPath(part));
  const isStaged = (part: Part): boolean =>
    part.gzipBytes !== undefined && statSync(pathOf(part), { throwIfNoEntry: false })?.size === part.gzipBytes;

  async function stageFile(file: SourceFile): Promise<Part[]> {
    if (!existsSync(file.path)) throw new Error(`${file.path} is missing. Run npm install, then build again.`);
    const { size, mtimeMs } = statSync(file.path);
    const key = JSON.stringify([file.path, file.sha256, size, mtimeMs]);
    if (before[key]?.every(isStaged)) return (record[key] = before[key]);
    await checkPin(file);
    // Weights hardly repeat, so Huffman coding alone packs them as well as the default, in a third of the time.
    const strategy =
      /\.(onnx|safetensors)$/.test(file.path) && size > PART_BYTES
        ? constants.Z_HUFFMAN_ONLY
        : constants.Z_DEFAULT_STRATEGY;
    return (record[key] = await cutIntoParts(await openAsBlob(file.path), async (part, content) => {
      const packed = await promisify(gzip)(content, { strategy, chunkSize: 1 << 20 });
      part.gzipBytes = packed.length;
      await replaceFile(pathOf(part), packed);
    }));
  }

  const bundles: Bundle[] = [];
  for (const source of sources) {
    const files: Bundle['files'] = {};
    for (const [path, file] of Object.entries(source.files)) files[path] = await stageFile(file);
    bundles.push({ ...source, files });
  }
  await writeIfChanged(manifestPath, JSON.stringify({ version: 1, bundles } satisfies Manifest));
  await writeIfChanged(recordPath, JSON.stringify(record));

  const wanted = new Set([manifestPath, ...partsOf(bundles).map(pathOf)]);
  for (const name of await readdir(folder)) {
    if (!wanted.has(join(folder, name))) await rm(join(folder, name), { recursive: true, force: true });
  }
}

export async function checkPin({ path, sha256 }: SourceFile): Promise<void> {
  if (!sha256) return;
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  if (hash.digest('hex') !== sha256) {
    throw new Error(`${path} does not have its pinned SHA-256. Run npm ci to install it afresh.`);
  }
}

/** By renaming, so that a reader never sees half a file, and a built site that links to the old one keeps it. */
export async function replaceFile(path: string, content: Uint8Array | string): Promise<void> {
  const draft = `${path}.${process.pid}.draft`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(draft, content);
  await rename(draft, path);
}

async function writeIfChanged(path: string, text: string): Promise<void> {
  if ((await readFile(path, 'utf8').catch(() => undefined)) !== text) await replaceFile(path, text);
}
