/** Recordings are stored as slices and joined again as references, so their bytes never pass through the page. */
import { newId, type Source } from './schema.ts';
import { deletionOf, sortable, type Store } from './store.ts';

const PART_BYTES = 64 * 2 ** 20;

export function sourceOf(file: File): Source {
  return { id: newId(), name: file.name, type: file.type, size: file.size };
}

/** Returns the stored copy. */
export async function writeMediaPart(store: Store, sourceId: string, index: number, part: Blob): Promise<Blob> {
  const key = `${sourceId}/${sortable(index)}`;
  await store.write(new Map([[key, part]]));
  return (await store.get(key)) as Blob;
}

export async function deleteMedia(store: Store, sourceId: string): Promise<void> {
  await store.write(deletionOf(await store.keys(`${sourceId}/`)));
}

export async function storedSourceIds(store: Store): Promise<string[]> {
  return [...new Set((await store.keys('')).map((key) => key.split('/')[0]))];
}

/** Keeps the whole of a recording, or none of it. */
export async function writeMedia(store: Store, sourceId: string, media: Blob): Promise<void> {
  try {
    for (let index = 0; index === 0 || index * PART_BYTES < media.size; index++) {
      await writeMediaPart(store, sourceId, index, media.slice(index * PART_BYTES, (index + 1) * PART_BYTES));
    }
  } catch (error) {
    await deleteMedia(store, sourceId);
    throw error;
  }
}

/** Absent if it was not kept, or if the page closed while it was being copied. */
export async function readMedia(store: Store, source: Source): Promise<File | undefined> {
  const parts = [...(await store.entries(`${source.id}/`)).values()].filter((part) => part instanceof Blob);
  const file = new File(parts, source.name, { type: source.type });
  return parts.length > 0 && file.size >= source.size ? file : undefined;
}
