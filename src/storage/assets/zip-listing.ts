import { BlobReader, BlobWriter, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { unreadableZip } from '../../problems/model.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { ListedFile } from '../../whisper/locate-model.ts';

export interface OfferedFile extends ListedFile {
  open(): Promise<Blob>;
}

/** A model's zip may hold gigabytes of other variants, so only its index is read until a file is opened. */
export async function listZip(zip: File): Promise<OfferedFile[]> {
  const refuse = (cause: unknown): never => {
    throw new ProblemError(unreadableZip(zip.name), { cause });
  };
  const reader = new ZipReader(new BlobReader(zip), { useWebWorkers: false, checkCrc32: true });
  const entries = await reader.getEntries().catch(refuse);
  return entries
    .filter((entry) => !entry.directory)
    .map((entry) => ({
      // Windows PowerShell writes backslashes.
      path: entry.filename.replaceAll('\\', '/'),
      bytes: entry.uncompressedSize,
      open: () => entry.getData(new BlobWriter()).catch(refuse),
    }));
}
