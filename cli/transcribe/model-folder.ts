import { createReadStream, existsSync, openAsBlob } from 'node:fs';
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
import { EXPORT_FILES } from '../../src/whisper/export-files.ts';
import { SITE_FOLDER } from '../paths.ts';
import type { Middleware } from '../server.ts';

export async function readSiteManifest(): Promise<Manifest> {
  return JSON.parse(await readFile(join(SITE_FOLDER, MANIFEST_PATH), 'utf8')) as Manifest;
}

/** Offers an export's folder as one more of the site's models, straight from its files. */
export async function serveModelFolder(folder: string): Promise<{ id: string; intercept: Middleware }> {
  const missing = Object.values(EXPORT_FILES).filter((path) => !existsSync(join(folder, path)));
  if (missing.length > 0) {
    throw new Error(
      `${folder} lacks ${missing.join(', ')}. Give the folder of an 8-bit Transformers.js Whisper export.`,
    );
  }

  const manifest = await readSiteManifest();
  const name = basename(folder);
  const id = manifest.bundles.some((bundle) => bundle.id === name) ? `${name}-folder` : name;
  const bundle: Bundle = { id, kind: 'model', name, files: {} };
  const slices = new Map<string, { path: string; start: number; end: number }>();
  for (const file of Object.values(EXPORT_FILES)) {
    const path = join(folder, file);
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
