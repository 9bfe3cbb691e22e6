import { createReadStream, openAsBlob, readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  cutIntoParts,
  MANIFEST_PATH,
  PART_BYTES,
  partPath,
  type Bundle,
  type Manifest,
} from '../../src/storage/assets/manifest.ts';
import { checkModel } from '../../src/whisper/check-model.ts';
import { locateModel, type ListedFile } from '../../src/whisper/locate-model.ts';
import { SITE_FOLDER } from '../paths.ts';
import type { Middleware } from '../server.ts';

export async function readSiteManifest(): Promise<Manifest> {
  return JSON.parse(await readFile(join(SITE_FOLDER, MANIFEST_PATH), 'utf8')) as Manifest;
}

/** Deep enough for a hub's cache, `snapshots/COMMIT/onnx/FILE`, without searching a whole disk given by mistake. */
const MAX_DEPTH = 4;

export function listFiles(folder: string, depth = MAX_DEPTH): ListedFile[] {
  return readdirSync(folder).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    if (stats?.isFile()) return { path: name, bytes: stats.size };
    if (!stats?.isDirectory() || depth === 1 || name.startsWith('.')) return [];
    return listFiles(join(folder, name), depth - 1).map((file) => ({ ...file, path: `${name}/${file.path}` }));
  });
}

/** Offers a model's folder as one more of the site's models, straight from its files. */
export async function serveModelFolder(folder: string): Promise<{ id: string; intercept: Middleware }> {
  const { files } = locateModel(listFiles(folder), folder);
  const pathOf = (file: string): string => join(folder, files[file].path);
  await checkModel((file) => readFile(pathOf(file)));

  const manifest = await readSiteManifest();
  const name = basename(folder);
  const id = manifest.bundles.some((bundle) => bundle.id === name) ? `${name}-folder` : name;
  const bundle: Bundle = { id, kind: 'model', name, files: {} };
  const slices = new Map<string, { path: string; start: number; end: number }>();
  for (const file of Object.keys(files)) {
    const path = pathOf(file);
    bundle.files[file] = await cutIntoParts(await openAsBlob(path));
    for (const [index, part] of bundle.files[file].entries()) {
      slices.set(`/${partPath(part)}`, { path, start: index * PART_BYTES, end: index * PART_BYTES + part.bytes - 1 });
    }
  }
  manifest.bundles.push(bundle);

  const intercept: Middleware = (request, response, next) => {
    const slice = slices.get(request.url ?? '');
    if (slice)
      createReadStream(slice.path, slice)
        .on('error', () => response.destroy())
        .pipe(response);
    else if (request.url === `/${MANIFEST_PATH}`) response.end(JSON.stringify(manifest));
    else next();
  };
  return { id, intercept };
}
