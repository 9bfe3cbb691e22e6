import { checkModel } from '../../whisper/check-model.ts';
import { locateModel } from '../../whisper/locate-model.ts';
import { addImportedModel } from './manage.ts';
import { listZip, type OfferedFile } from './zip-listing.ts';

/** A file's `webkitRelativePath` does not survive the way to a worker in every browser, so it goes beside it. */
export type ModelSource = { zip: File } | { folder: { path: string; file: File }[] };
export type ImportStage = 'reading' | 'checking' | 'storing';

/** Stores a model only if it can be run, and gives its id and name. */
export async function importModel(
  source: ModelSource,
  onStage: (stage: ImportStage) => void,
): Promise<{ id: string; name: string }> {
  onStage('reading');
  const { sourceName, listing } = await list(source);
  const { folderName, files } = locateModel(listing, sourceName);
  const blobs: Record<string, Blob> = {};
  for (const [path, file] of Object.entries(files)) blobs[path] = await file.open();

  onStage('checking');
  await checkModel(async (path) => new Uint8Array(await blobs[path].arrayBuffer()));

  onStage('storing');
  const name = folderName || sourceName.replace(/\.zip$/i, '');
  return { id: await addImportedModel(name, blobs), name };
}

async function list(source: ModelSource): Promise<{ sourceName: string; listing: OfferedFile[] }> {
  if ('zip' in source) return { sourceName: source.zip.name, listing: await listZip(source.zip) };
  return {
    sourceName: source.folder[0].path.split('/')[0],
    listing: source.folder.map(({ path, file }) => ({ path, bytes: file.size, open: async () => file })),
  };
}
