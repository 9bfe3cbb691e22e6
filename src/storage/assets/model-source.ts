/** A folder or a zip that the user offers as a model. */
import type { LocatedModel } from '../../whisper/locate-model.ts';
import type { ReadModelFile } from '../../whisper/model-files.ts';
import { listZip, type OfferedFile } from './zip-listing.ts';

/** A file's `webkitRelativePath` does not survive the way to a worker in every browser, so it goes beside it. */
export type ModelSource = { zip: File } | { folder: { path: string; file: File }[] };
export type ImportStage = 'reading' | 'checking' | 'storing';

async function list(source: ModelSource): Promise<{ sourceName: string; listing: OfferedFile[] }> {
  if ('zip' in source) return { sourceName: source.zip.name, listing: await listZip(source.zip) };
  return {
    sourceName: source.folder[0].path.split('/')[0],
    listing: source.folder.map(({ path, file }) => ({ path, bytes: file.size, open: async () => file })),
  };
}

/** The files that `locate` picks out, and a name for the model. */
export async function openModelSource(
  source: ModelSource,
  locate: (listing: OfferedFile[], sourceName: string) => LocatedModel<OfferedFile>,
): Promise<{ name: string; files: Record<string, Blob> }> {
  const { sourceName, listing } = await list(source);
  const { folderName, files: located } = locate(listing, sourceName);
  const files: Record<string, Blob> = {};
  for (const [path, file] of Object.entries(located)) files[path] = await file.open();
  return { name: folderName || sourceName.replace(/\.zip$/i, ''), files };
}

export function readerOf(files: Record<string, Blob>): ReadModelFile {
  return async (path) => new Uint8Array(await files[path].arrayBuffer());
}
