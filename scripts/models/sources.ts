import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE_FOLDER, ROOT } from '../../cli/paths.ts';
import type { BundleSource, SourceFile } from '../staging/sources.ts';
import { downloadFile } from './download.ts';
import { readPins, type PinnedModel } from './pins.ts';

export interface ModelPlaces {
  pinsPath: string;
  /** Holds each downloaded file under its SHA-256. */
  cacheFolder: string;
  /** Stands in for the network, with each file at `OWNER/REPO/PATH`. */
  mirrorFolder?: string;
}

export const USUAL_PLACES: ModelPlaces = {
  pinsPath: join(ROOT, 'models.json'),
  cacheFolder: join(CACHE_FOLDER, 'models'),
  mirrorFolder: process.env.SOTTO_MODEL_MIRROR,
};

/** The added models, for staging, which checks their hashes. What the cache lacks is fetched at its pinned commit. */
export async function addedModelSources(places = USUAL_PLACES): Promise<BundleSource[]> {
  const sources: BundleSource[] = [];
  for (const model of await readPins(places.pinsPath)) {
    const files: Record<string, SourceFile> = {};
    for (const [path, file] of Object.entries(model.files)) {
      files[path] = { path: await obtain(model, file, places), sha256: file.sha256 };
    }
    sources.push({ id: model.id, kind: 'model', name: model.name, files });
  }
  return sources;
}

async function obtain(model: PinnedModel, file: PinnedModel['files'][string], places: ModelPlaces): Promise<string> {
  const { cacheFolder, mirrorFolder } = places;
  if (!mirrorFolder) return join(cacheFolder, await downloadFile(model, file, cacheFolder));
  const mirrored = join(mirrorFolder, model.repo, file.path);
  const found = [join(cacheFolder, file.sha256), mirrored].find(existsSync);
  if (found) return found;
  throw new Error(`The model ${model.id} needs ${mirrored}. Put it there, or unset SOTTO_MODEL_MIRROR to download it.`);
}
