import * as v from 'valibot';
import { itemDamaged, itemMissing, itemTooNew } from '../../problems/library.ts';
import { ProblemError, toProblem, type Problem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { textOf, wordsOf, type Transcript } from '../../transcript/model.ts';
import { deleteMedia } from './media.ts';
import type { Page } from './pages.ts';
import {
  isNewer,
  ItemSchema,
  LIBRARY_VERSION,
  PeaksSchema,
  SegmentsSchema,
  VoiceprintsSchema,
  type Details,
  type Item,
} from './schema.ts';
import { deletionOf, type Guard, type LibraryStores, type Store } from './store.ts';

const ITEM_PREFIX = 'item/';
const OPENING_WORDS = 30;

export const itemKey = (id: string): string => ITEM_PREFIX + id;
export const partPrefix = (id: string, kind: 'page' | 'voiceprints' | 'peaks'): string => `part/${id}/${kind}/`;

/** What the library's list shows of an item. */
export type Summary = Pick<Item, 'details' | 'heading' | 'wordCount' | 'opening'>;

export interface Unreadable {
  id: string;
  problem: Problem;
}

export interface LoadedItem {
  item: Item;
  pages: Page[];
  transcript: Transcript;
}

export function summarise(details: Details, { segments, ...heading }: Transcript): Summary {
  return {
    details,
    heading,
    wordCount: segments.reduce((count, segment) => count + segment.words.length, 0),
    opening: textOf(wordsOf(segments.slice(0, OPENING_WORDS)).slice(0, OPENING_WORDS)),
  };
}

/** Passes if the item's revision is one of these. An item that is not stored has `undefined`. */
export function atRevision(id: string, ...revisions: (string | undefined)[]): Guard {
  return { key: itemKey(id), passes: (value) => revisions.includes((value as Partial<Item> | undefined)?.revision) };
}

function parseStored<Output>(schema: v.GenericSchema<unknown, Output>, value: unknown): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (!result.success) throw new ProblemError(itemDamaged, { cause: result.issues });
  return result.output;
}

function parseItem(value: unknown): Item {
  if (value === undefined) throw new ProblemError(itemMissing);
  if (isNewer(value, LIBRARY_VERSION)) throw new ProblemError(itemTooNew);
  return parseStored(ItemSchema, value);
}

export async function listItems(store: Store): Promise<{ items: Item[]; unreadable: Unreadable[] }> {
  const items: Item[] = [];
  const unreadable: Unreadable[] = [];
  for (const [key, value] of await store.entries(ITEM_PREFIX)) {
    try {
      items.push(parseItem(value));
    } catch (error) {
      unreadable.push({ id: key.slice(ITEM_PREFIX.length), problem: toProblem(error) });
    }
  }
  return { items, unreadable };
}

export async function loadItem(store: Store, id: string): Promise<LoadedItem> {
  const prefix = partPrefix(id, 'page');
  const [record, stored] = await Promise.all([store.get(itemKey(id)), store.entries(prefix)]);
  const item = parseItem(record);
  const incomplete = item.pageKeys.some((key) => !stored.has(prefix + key));
  // Another tab saved between the two reads.
  if (incomplete && !atRevision(id, item.revision).passes(await store.get(itemKey(id)))) return loadItem(store, id);
  const pages = item.pageKeys.map((key) => ({ key, segments: parseStored(SegmentsSchema, stored.get(prefix + key)) }));
  return { item, pages, transcript: { ...item.heading, segments: pages.flatMap((page) => page.segments) } };
}

export function joinVoiceprints(parts: Iterable<unknown>): Voiceprint[] {
  return [...parts].flatMap((part) => parseStored(VoiceprintsSchema, part));
}

export function withPeaks(peaks: Uint8Array, startIndex: number, part: Uint8Array): Uint8Array {
  const joined = new Uint8Array(Math.max(peaks.length, startIndex + part.length));
  joined.set(peaks);
  joined.set(part, startIndex);
  return joined;
}

export async function loadPeaks(store: Store, id: string): Promise<Uint8Array> {
  const prefix = partPrefix(id, 'peaks');
  const parts = [...(await store.entries(prefix))].map(([key, value]) => ({
    startIndex: Number(key.slice(prefix.length)),
    bytes: parseStored(PeaksSchema, value),
  }));
  const peaks = new Uint8Array(parts.reduce((end, part) => Math.max(end, part.startIndex + part.bytes.length), 0));
  for (const { startIndex, bytes } of parts) peaks.set(bytes, startIndex);
  return peaks;
}

/**
 * Removes a deleted item for good, with its media unless another item shares that. A full disk may have refused even
 * the mark of deletion: `unsaved` then stands for the stored details.
 */
export async function purgeItem({ records, media }: LibraryStores, id: string, unsaved?: Details): Promise<void> {
  const others = await records.entries(ITEM_PREFIX);
  const stored = others.has(itemKey(id)) ? parseItem(others.get(itemKey(id))) : undefined;
  const { source, deletedAt } = unsaved ?? stored?.details ?? {};
  if (deletedAt === undefined) return;
  others.delete(itemKey(id));
  // Searched as text, so that an item in a newer format counts too.
  if (source && !JSON.stringify([...others.values()]).includes(source.id)) await deleteMedia(media, source.id);
  const keys = [itemKey(id), ...(await records.keys(`part/${id}/`))];
  await records.write(deletionOf(keys), atRevision(id, stored?.revision));
}
