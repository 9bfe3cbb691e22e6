import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

export interface PinnedFile {
  url: string;
  sha256: string;
}

export interface DownloadPlaces {
  cacheFolder: string;
  /** With a mirror, the network is never tried. */
  mirrorFolder?: string;
}

const TIMEOUT_MS = 30_000;

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => undefined);
  if (!response) throw new Error(`${new URL(url).host} could not be reached`);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A file with its pinned hash: from the mirror if there is one, or else from the cache or its address. */
export async function obtainPinned(
  file: PinnedFile,
  { cacheFolder, mirrorFolder }: DownloadPlaces,
): Promise<Uint8Array> {
  const name = basename(file.url);
  const isPinned = (bytes: Uint8Array): boolean => createHash('sha256').update(bytes).digest('hex') === file.sha256;
  const read = (folder: string): Promise<Uint8Array | undefined> => readFile(join(folder, name)).catch(() => undefined);

  if (mirrorFolder) {
    const mirrored = await read(mirrorFolder);
    if (!mirrored) throw new Error(`${mirrorFolder} has no ${name}`);
    if (!isPinned(mirrored)) throw new Error(`${name} in ${mirrorFolder} does not have its pinned SHA-256`);
    return mirrored;
  }
  const cached = await read(cacheFolder);
  if (cached && isPinned(cached)) return cached;
  const downloaded = await download(file.url);
  if (!isPinned(downloaded)) throw new Error('the download does not have its pinned SHA-256');
  await mkdir(cacheFolder, { recursive: true });
  await writeFile(join(cacheFolder, name), downloaded);
  return downloaded;
}
