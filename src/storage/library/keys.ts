/** Where an item's records lie in the library's store. */
import type { Item } from './schema.ts';
import type { Guard } from './store.ts';

export const ITEM_PREFIX = 'item/';
export const DELETION_PREFIX = 'deleted/';

export type PartKind = 'page' | 'voiceprints' | 'peaks' | 'version' | 'version-page';

export const itemKey = (id: string): string => ITEM_PREFIX + id;
export const partsPrefix = (id: string): string => `part/${id}/`;
export const partPrefix = (id: string, kind: PartKind): string => `${partsPrefix(id)}${kind}/`;

export const INDEX_KINDS = ['text', 'vectors'] as const;
export type IndexKind = (typeof INDEX_KINDS)[number];

/** The search index is no part of an item: it is neither copied nor backed up. */
export const indexKey = (id: string, kind: IndexKind): string => `index/${id}/${kind}`;

/** Holds the time of a deletion. Undoing one only removes this key, which even a full disk allows. */
export const deletionKey = (id: string): string => DELETION_PREFIX + id;

export const revisionOf = (record: unknown): string | undefined => (record as Partial<Item> | undefined)?.revision;

/** Passes if the item's revision is one of these. An item that is not stored has `undefined`. */
export function atRevision(id: string, ...revisions: (string | undefined)[]): Guard {
  return { key: itemKey(id), passes: (value) => revisions.includes(revisionOf(value)) };
}
