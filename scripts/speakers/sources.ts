import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CACHE_FOLDER, ROOT } from '../../cli/paths.ts';
import { MODEL_FILE, overlapShape, type Embedder } from '../../src/speakers/embedding/embedder.ts';
import { decodeLayers, encodeLayers, type Layer } from '../../src/speakers/embedding/layers.ts';
import { whisperStem } from '../../src/speakers/embedding/whisper-stem.ts';
import { xVector } from '../../src/speakers/embedding/x-vector.ts';
import type { EmbedderName } from '../../src/speakers/types.ts';
import { filesUnder } from '../freshness.ts';
import type { BundleSource } from '../staging/sources.ts';
import { replaceFile } from '../staging/stage.ts';
import { convertXVector } from './convert-x-vector.ts';
import { obtainPinned, type DownloadPlaces, type PinnedFile } from './pinned-download.ts';
import { PROJECTION_PATH, readStemLayers } from './stem-layers.ts';

export const X_VECTOR_FILE: PinnedFile = {
  url: 'https://raw.githubusercontent.com/espressif/esp-dl/12c0616de145b704e1149c474b9a1e852e631d67/models/speaker_verification/models/p4/sv_tdnn_tiny_6s.espdl',
  sha256: 'fbd48ce8e110a23a0dd91d935a082f04a84958c9c58653b567cca19e0d296242',
};

export const USUAL_PLACES: DownloadPlaces = {
  cacheFolder: join(CACHE_FOLDER, 'speakers'),
  mirrorFolder: process.env.SOTTO_MODEL_MIRROR,
};

/** Where fit-overlap.ts writes an embedder's overlap detector. */
export const overlapPath = (name: EmbedderName): string => join(ROOT, 'scripts', 'speakers', `${name}-overlap.bin`);

/** Converts a model, unless the cache has what today's code made of it. */
async function bundleOf(
  embedder: Embedder,
  name: string,
  folder: string,
  convert: () => Promise<Layer[]>,
): Promise<BundleSource> {
  const id = embedder.name;
  const hash = createHash('sha256');
  for (const file of ['scripts/speakers', 'src/speakers/embedding'].flatMap((path) => filesUnder(join(ROOT, path)))) {
    hash.update(await readFile(file));
  }
  const path = join(folder, `${id}-${hash.digest('hex').slice(0, 16)}.bin`);
  if (!existsSync(path)) {
    const detector = decodeLayers([overlapShape(embedder)], await readFile(overlapPath(id)));
    await replaceFile(path, new Uint8Array(await encodeLayers([...(await convert()), ...detector])));
  }
  return { id, kind: 'support', name, files: { [MODEL_FILE]: { path } } };
}

/** The bundles of the Whisper stem and, if it can be had, of the x-vector. If not, one line says so. */
export async function speakerSources(places = USUAL_PLACES, xVectorFile = X_VECTOR_FILE): Promise<BundleSource[]> {
  const stem = await bundleOf(whisperStem, 'Basic voice model', places.cacheFolder, async () => [
    ...(await readStemLayers()),
    ...decodeLayers(whisperStem.head, await readFile(PROJECTION_PATH)),
  ]);
  const original = await obtainPinned(xVectorFile, places).catch((error: Error) => {
    console.warn(`The x-vector voice model could not be had (${error.message}), so speakers use the Whisper stem.`);
  });
  if (!original) return [stem];
  return [stem, await bundleOf(xVector, 'Voice model', places.cacheFolder, async () => convertXVector(original))];
}
