/** Recordings are stored in parts and joined again as references, so that none has to fit in memory. */
import { withLock } from '../with-lock.ts';
import { recordingWithin, writeMediaParts } from './media-parts.ts';
import { newId, type Source } from './schema.ts';
import { deletionOf, type Store } from './store.ts';

export function sourceOf(file: File): Source {
  return { id: newId(), name: file.name, type: file.type, size: file.size };
}

export async function deleteMedia(store: Store, sourceId: string): Promise<void> {
  await store.write(deletionOf(await store.keys(`${sourceId}/`)));
}

export async function storedSourceIds(store: Store): Promise<string[]> {
  return [...new Set((await store.keys('')).map((key) => key.split('/')[0]))];
}

/** Keeps the whole of a recording, or none of it. */
export async function writeMedia(store: Store, sourceId: string, media: Blob): Promise<void> {
  // What an interrupted copy left may be cut at other places.
  await deleteMedia(store, sourceId);
  try {
    await writeMediaParts(store, sourceId, media);
  } catch (error) {
    await deleteMedia(store, sourceId);
    throw error;
  }
}

async function readParts(
  store: Store,
  source: Source,
): Promise<{ parts: Map<string, unknown>; joined: Blob; media: Blob }> {
  const parts = await store.entries(`${source.id}/`);
  const joined = new Blob([...parts.values()].filter((part) => part instanceof Blob));
  return { parts, joined, media: await recordingWithin(joined, source) };
}

/** Stores the recording alone, after the oversized parts, and only then deletes those. So it is readable throughout. */
async function repair(store: Store, source: Source): Promise<void> {
  const { parts, joined, media } = await readParts(store, source);
  if (media === joined) return;
  const keys = [...parts.keys()];
  // Such a part states the size of its slice. Only a Blob made from it tells its true size.
  const isFirstWhole = new Blob([parts.get(keys[0]) as Blob]).size === source.size;
  if (isFirstWhole) return void (await store.write(deletionOf(keys.slice(1))));
  try {
    await writeMediaParts(store, source.id, media, Number(keys.at(-1)!.split('/')[1]) + 1);
    await store.write(deletionOf(keys));
  } catch {
    // With no room for the copy, the recording is still read from within the old parts.
    await store.write(deletionOf((await store.keys(`${source.id}/`)).filter((key) => !parts.has(key))));
  }
}

/** Absent if it was not kept, or if the page closed while it was being copied. */
export async function readMedia(store: Store, source: Source): Promise<File | undefined> {
  let found = await readParts(store, source);
  if (found.media !== found.joined) {
    await withLock(`sotto-repair-${source.id}`, () => repair(store, source)).catch(() => undefined);
    found = await readParts(store, source);
  }
  const isWhole = found.joined.size >= source.size && [...found.parts.values()].some((part) => part instanceof Blob);
  return isWhole ? new File([found.media], source.name, { type: source.type }) : undefined;
}
