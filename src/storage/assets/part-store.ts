import { createStore, del, delMany, get, getMany, keys, set, type UseStore } from 'idb-keyval';
import { checksumOf } from './checksum.ts';
import { isIntact, type Bundle, type Part } from './manifest.ts';

/**
 * The IndexedDB database of models and runtimes. `part:<sha256>` holds a Blob, and `imported:<id>` an ImportedRecord.
 * Where IndexedDB is unavailable, reads of parts find nothing and all else rejects.
 */

interface ImportedRecord {
  version: 1;
  bundle: Bundle;
}

const PART = 'part:';
const IMPORTED = 'imported:';

let opened: UseStore | undefined;
const store: UseStore = async (mode, use) =>
  (opened ??= createStore('sotto-assets', 'assets'))(mode, (objects) => {
    const { db } = objects.transaction;
    // An open connection in any tab or worker would hold up "Erase everything".
    db.onversionchange = () => {
      db.close();
      opened = undefined;
    };
    return use(objects);
  });

async function namesAfter(prefix: string): Promise<string[]> {
  const all = await keys<string>(store);
  return all.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

export async function storedHashes(): Promise<Set<string>> {
  return new Set(await namesAfter(PART).catch(() => []));
}

/** A stored part's content. One that is damaged is dropped, so that it is downloaded again. */
export async function readPart(part: Part): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const blob = await get<Blob>(PART + part.sha256, store);
    if (blob === undefined) return undefined;
    const content = new Uint8Array(await blob.arrayBuffer());
    if (await isIntact(content, part)) return content;
  } catch (error) {
    // Lack of memory says nothing about the part. Any other failure means that its file is gone or unreadable.
    if (error instanceof RangeError) throw error;
  }
  await del(PART + part.sha256, store).catch(() => undefined);
  return undefined;
}

/** A file read in one go, if all its parts are stored and match their checksums. It leaves any mending to `readPart`. */
export async function readWholeFile(parts: readonly Part[]): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const blobs = await getMany<Blob>(
      parts.map((part) => PART + part.sha256),
      store,
    );
    if (parts.some((part, index) => part.checksum === undefined || blobs[index]?.size !== part.bytes)) return undefined;
    const file = new Uint8Array(await new Blob(blobs as Blob[]).arrayBuffer());
    let end = 0;
    return parts.every((part) => checksumOf(file.subarray(end, (end += part.bytes))) === part.checksum)
      ? file
      : undefined;
  } catch {
    return undefined;
  }
}

export function writePart(part: Part, content: Uint8Array<ArrayBuffer>): Promise<void> {
  return set(PART + part.sha256, new Blob([content]), store);
}

export function deleteParts(hashes: readonly string[]): Promise<void> {
  return delMany(
    hashes.map((hash) => PART + hash),
    store,
  );
}

export async function importedBundles(): Promise<Bundle[]> {
  const recordKeys = (await namesAfter(IMPORTED)).map((id) => IMPORTED + id);
  if (recordKeys.length === 0) return [];
  const records = await getMany<ImportedRecord | undefined>(recordKeys, store);
  return records.flatMap((record) => record?.bundle ?? []);
}

export function writeImportedBundle(bundle: Bundle): Promise<void> {
  return set(IMPORTED + bundle.id, { version: 1, bundle } satisfies ImportedRecord, store);
}

export function deleteImportedBundle(id: string): Promise<void> {
  return del(IMPORTED + id, store);
}
