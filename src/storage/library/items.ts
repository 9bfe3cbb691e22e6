/** Reads and removes items. A damaged part costs only that part. */
import * as v from 'valibot';
import { itemDamaged, itemMissing, itemTooNew } from '../../problems/library.ts';
import { ProblemError, toProblem, type Problem } from '../../problems/problem.ts';
import { textOf, wordsOf, type Transcript } from '../../transcript/model.ts';
import {
  DELETION_PREFIX,
  deletionKey,
  INDEX_KINDS,
  indexKey,
  ITEM_PREFIX,
  itemKey,
  partPrefix,
  partsPrefix,
  revisionOf,
} from './keys.ts';
import type { Page } from './pages.ts';
import {
  intactMembers,
  isNewer,
  ItemSchema,
  LIBRARY_VERSION,
  SegmentSchema,
  type Item,
  type Metadata,
  type TranscriptMetadata,
} from './schema.ts';
import { deletionOf, type Guard, type ReadableStore, type Store } from './store.ts';

const OPENING_WORDS = 30;

export interface Content {
  readonly metadata: Metadata;
  readonly transcript: Transcript;
}

/** What the library's list shows of an item. */
export interface Summary {
  metadata: Metadata;
  transcript: TranscriptMetadata;
  wordCount: number;
  opening: string;
  /** Absent while this tab is changing the item. */
  revision?: string;
}

export interface Unreadable {
  id: string;
  /** If that much can be read. */
  title?: string;
  problem: Problem;
}

export interface LoadedItem extends Content {
  revision: string;
  /** The intact ones. */
  pages: Page[];
  /** False if some of the text could not be read. */
  isWhole: boolean;
}

export function summarise({ metadata, transcript: { segments, ...transcript } }: Content): Summary {
  return {
    metadata,
    transcript,
    wordCount: segments.reduce((count, segment) => count + segment.words.length, 0),
    opening: textOf(wordsOf(segments.slice(0, OPENING_WORDS)).slice(0, OPENING_WORDS)),
  };
}

function parseItem(record: unknown, deletedAt: unknown): Item {
  if (record === undefined) throw new ProblemError(itemMissing);
  if (isNewer(record, LIBRARY_VERSION)) throw new ProblemError(itemTooNew);
  const { success, output, issues } = v.safeParse(ItemSchema, record, { abortEarly: true });
  if (!success) throw new ProblemError(itemDamaged, { cause: issues });
  return typeof deletedAt === 'number' ? { ...output, details: { ...output.details, deletedAt } } : output;
}

const TitledSchema = v.object({ details: v.object({ title: v.string() }) });

export async function listItems(store: ReadableStore): Promise<{ items: Summary[]; unreadable: Unreadable[] }> {
  const items: Summary[] = [];
  const unreadable: Unreadable[] = [];
  const [records, deletions] = await Promise.all([store.entries(ITEM_PREFIX), store.entries(DELETION_PREFIX)]);
  for (const [key, record] of records) {
    const id = key.slice(ITEM_PREFIX.length);
    try {
      const { details, heading, wordCount, opening, revision } = parseItem(record, deletions.get(deletionKey(id)));
      items.push({ metadata: details, transcript: heading, wordCount, opening, revision });
    } catch (error) {
      const title = v.is(TitledSchema, record) ? record.details.title : undefined;
      unreadable.push({ id, title, problem: toProblem(error) });
    }
  }
  return { items, unreadable };
}

export async function loadItem(store: ReadableStore, id: string): Promise<LoadedItem> {
  const prefix = partPrefix(id, 'page');
  const [record, deletedAt, stored] = await Promise.all([
    store.get(itemKey(id)),
    store.get(deletionKey(id)),
    store.entries(prefix),
  ]);
  const { details, heading, pageKeys, revision } = parseItem(record, deletedAt);
  const incomplete = pageKeys.some((key) => !stored.has(prefix + key));
  // Another tab saved between the reads.
  if (incomplete && revision !== revisionOf(await store.get(itemKey(id)))) return loadItem(store, id);
  const read = pageKeys.map((key) => ({ key, ...intactMembers(SegmentSchema, stored.get(prefix + key)) }));
  const pages = read.filter((page) => page.isWhole).map(({ key, members }) => ({ key, segments: members }));
  const transcript = { ...heading, segments: read.flatMap((page) => page.members) };
  return { metadata: details, transcript, revision, pages, isWhole: pages.length === pageKeys.length };
}

/** Removes an item's records for good, but not its media. False if the guard refused. */
export async function removeItem(store: Store, id: string, guard: Guard): Promise<boolean> {
  const index = INDEX_KINDS.map((kind) => indexKey(id, kind));
  return store.write(
    deletionOf([itemKey(id), deletionKey(id), ...index, ...(await store.keys(partsPrefix(id)))]),
    guard,
  );
}
