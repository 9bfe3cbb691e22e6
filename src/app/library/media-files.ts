import { readMedia, writeMedia } from '../../storage/library/media.ts';
import type { Source } from '../../storage/library/schema.ts';
import { stores } from './library.svelte.ts';

/** Room that a copy must leave for models and transcripts. */
const HEADROOM_BYTES = 300e6;

/** The files chosen since the page opened, by source id: not kept, or not copied yet. */
const chosen = new Map<string, File>();
let copying: Promise<unknown> = Promise.resolve();

export function rememberChosenFile(source: Source, file: File): void {
  chosen.set(source.id, file);
}

export async function findMedia(source: Source | undefined): Promise<File | undefined> {
  if (!source) return undefined;
  const stored = await readMedia((await stores).media, source).catch(() => undefined);
  return stored ?? chosen.get(source.id);
}

async function copy(source: Source, file: File): Promise<boolean> {
  const { media, lasting } = await stores;
  if (!lasting) return true;
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate()) ?? {};
  if (file.size + Math.min(file.size, HEADROOM_BYTES) > quota - usage) return false;
  await writeMedia(media, source.id, file);
  return true;
}

/** Copies a file into the library, after those before it. False if there was no room. */
export function keepMedia(source: Source, file: File): Promise<boolean> {
  const kept = copying.then(() => copy(source, file)).catch(() => false);
  copying = kept;
  return kept;
}

export async function copiesEnded(): Promise<void> {
  await copying;
}
