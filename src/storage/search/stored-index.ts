/**
 * An item's search index, kept beside it and removed with it. It can always be made again from the transcript, so a
 * record that cannot be read counts as absent, and one that cannot be written is no failure.
 */
import * as v from 'valibot';
import { EMBEDDING_WIDTH } from '../../compute/minilm/embedding.ts';
import { indexKey, itemKey, type IndexKind } from '../library/keys.ts';
import { isNewer } from '../library/schema.ts';
import type { Store } from '../library/store.ts';
import type { SearchText } from './search-text.ts';
import type { Vectors } from './vectors.ts';

/** Raise it when folding, passages or the model change. */
const INDEX_VERSION = 1;

const TextSchema = v.object({
  version: v.literal(INDEX_VERSION),
  revision: v.string(),
  text: v.string(),
  folded: v.string(),
  offsets: v.instance(Uint32Array),
  foldedOffsets: v.instance(Uint32Array),
  startSeconds: v.instance(Float32Array),
  passageStarts: v.instance(Uint32Array),
  passageSpeakers: v.instance(Int32Array),
  passageHashes: v.instance(Uint32Array),
  speakers: v.array(v.object({ name: v.string(), colourIndex: v.number() })),
});

const VectorsSchema = v.object({
  version: v.literal(INDEX_VERSION),
  hashes: v.instance(Uint32Array),
  rows: v.instance(Int8Array),
});

const read = (store: Store, id: string, kind: IndexKind): Promise<unknown> =>
  store.get(indexKey(id, kind)).catch(() => undefined);

async function write(store: Store, id: string, kind: IndexKind, fields: object): Promise<void> {
  if (isNewer(await read(store, id, kind), INDEX_VERSION)) return;
  // The item may have been deleted, or everything erased, while its index was being made.
  const isStillThere = { key: itemKey(id), passes: (item: unknown) => item !== undefined };
  const record = { ...fields, version: INDEX_VERSION };
  await store.write(new Map([[indexKey(id, kind), record]]), isStillThere).catch(() => false);
}

export async function readSearchText(store: Store, id: string, revision: string): Promise<SearchText | undefined> {
  const record = await read(store, id, 'text');
  return v.is(TextSchema, record) && record.revision === revision ? record : undefined;
}

export function writeSearchText(store: Store, id: string, revision: string, text: SearchText): Promise<void> {
  return write(store, id, 'text', { ...text, revision });
}

export async function readVectors(store: Store, id: string): Promise<Vectors | undefined> {
  const record = await read(store, id, 'vectors');
  const isWhole = v.is(VectorsSchema, record) && record.rows.length === record.hashes.length * EMBEDDING_WIDTH;
  return isWhole ? record : undefined;
}

export function writeVectors(store: Store, id: string, vectors: Vectors): Promise<void> {
  return write(store, id, 'vectors', vectors);
}
