/** Large temporary files, in the origin's private file system, so that they need not fit in memory. */
import { createStore, del, get, set } from 'idb-keyval';
import { ProblemError } from '../problems/problem.ts';

const FOLDER = 'sotto-scratch';
/** The browser gives no sign when it has finished saving a file to the downloads, so the file is kept this long. */
export const SCRATCH_LIFE_MS = 30 * 60_000;
const PART_BYTES = 8 * 2 ** 20;

/** TypeScript knows this only in its library for workers. */
interface WorkerFileHandle extends FileSystemFileHandle {
  createSyncAccessHandle(): Promise<{ write(bytes: Uint8Array): number; close(): void }>;
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

async function folder(options?: FileSystemGetDirectoryOptions): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, options);
}

async function writeFile(name: string, chunks: Chunks): Promise<void> {
  const handle = await (await folder({ create: true })).getFileHandle(name, { create: true });
  const file = await (handle as WorkerFileHandle).createSyncAccessHandle();
  try {
    for await (const chunk of chunks) if (file.write(chunk) < chunk.length) throw new Error('The disk is full.');
  } finally {
    file.close();
  }
}

/** Rejects where IndexedDB keeps only a reference to a file, as in some private windows: restored media would vanish. */
async function checkStoredAsCopy(name: string): Promise<void> {
  const store = createStore(FOLDER, 'probes');
  await writeFile(name, [Uint8Array.of(1, 2)]);
  await set(name, (await readScratch(name)).slice(1), store);
  try {
    await removeScratch(name);
    await (await get<Blob>(name, store))!.arrayBuffer();
  } finally {
    await del(name, store);
  }
}

async function blobOf(chunks: Chunks): Promise<Blob> {
  const parts: Blob[] = [];
  let pending: BlobPart[] = [];
  let pendingBytes = 0;
  for await (const chunk of chunks) {
    pending.push(chunk as Uint8Array<ArrayBuffer>);
    if ((pendingBytes += chunk.length) < PART_BYTES) continue;
    parts.push(new Blob(pending));
    [pending, pendingBytes] = [[], 0];
  }
  return new Blob([...parts, ...pending]);
}

/** In a worker only. If the disk is full or the window private, it starts again and gives a Blob in the file's place. */
export async function writeScratch(name: string, produce: () => Chunks): Promise<Blob | undefined> {
  try {
    await checkStoredAsCopy(`${name}-probe`);
    await writeFile(name, produce());
    return undefined;
  } catch (error) {
    await removeScratch(name);
    if (error instanceof ProblemError) throw error;
    return blobOf(produce());
  }
}

export async function readScratch(name: string): Promise<File> {
  return (await (await folder()).getFileHandle(name)).getFile();
}

/** Never fails: the file is absent, or is in use and is left for a later sweep. */
export async function removeScratch(name: string): Promise<void> {
  await folder()
    .then((files) => files.removeEntry(name))
    .catch(() => {});
}

/** Removes what closed pages have left, or with an age of 0, everything. */
export async function sweepScratch(ageMs = SCRATCH_LIFE_MS): Promise<void> {
  const files = await folder().catch(() => undefined);
  const names: string[] = [];
  for await (const name of files?.keys() ?? []) names.push(name);
  for (const name of names) {
    const file = await readScratch(name).catch(() => undefined);
    if (ageMs === 0 || (file && Date.now() - file.lastModified > ageMs)) await removeScratch(name);
  }
}
