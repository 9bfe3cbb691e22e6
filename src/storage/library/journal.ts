/**
 * A write that IndexedDB has refused, or that a closing page cannot wait for, is left in localStorage, which is
 * synchronous and has a quota of its own. The item's next owner completes it.
 */
import * as v from 'valibot';
import { parseWithBytes, stringifyWithBytes } from './json-with-bytes.ts';
import { deletionKey } from './keys.ts';
import { LIBRARY_VERSION, newId } from './schema.ts';
import type { Changes } from './store.ts';
import { isVersionPart } from './versions.ts';

export interface UnfinishedWrite {
  /** It applies to any of these, as the write before it may or may not have ended. */
  revisions: (string | undefined)[];
  changes: Changes;
}

export interface JournalEntry extends UnfinishedWrite {
  key: string;
}

/** `localStorage`. Every use of it may throw. */
export type JournalStorage = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

const PREFIX = 'sotto.journal.';

const EntrySchema = v.object({
  version: v.literal(LIBRARY_VERSION),
  revisions: v.array(v.nullable(v.string())),
  changes: v.array(v.tuple([v.string(), v.unknown()])),
});

const idIn = (key: string): string => key.slice(PREFIX.length).split('.')[0];

export class Journal {
  constructor(private readonly storage: () => JournalStorage) {}

  /** Each writer has a key of its own, so that no tab's entry replaces another's. */
  newKey(id: string): string {
    return `${PREFIX}${id}.${newId()}`;
  }

  /** False if it does not fit. Earlier versions are left out if the rest then fits. */
  write(key: string, { revisions, changes }: UnfinishedWrite): boolean {
    const id = idIn(key);
    // An entry can outlive an Undo that had no room to replace it, so it never carries a deletion.
    const all = [...changes].filter(([name, value]) => name !== deletionKey(id) || value === undefined);
    return [all, all.filter(([name]) => !isVersionPart(id, name))].some((changes) => {
      try {
        this.storage().setItem(key, stringifyWithBytes({ version: LIBRARY_VERSION, revisions, changes }));
        return true;
      } catch {
        return false;
      }
    });
  }

  /** An entry that cannot be read, such as one of a later version, is left out and left alone. */
  entries(id: string): JournalEntry[] {
    return this.keys(id).flatMap((key) => {
      try {
        const { revisions, changes } = v.parse(EntrySchema, parseWithBytes(this.storage().getItem(key) ?? ''));
        return {
          key,
          revisions: revisions.map((revision) => revision ?? undefined),
          changes: new Map(changes.map(([name, value]) => [name, value ?? undefined])),
        };
      } catch {
        return [];
      }
    });
  }

  /** Of one item, or of all. */
  keys(id?: string): string[] {
    try {
      const storage = this.storage();
      const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '');
      return keys.filter((key) => key.startsWith(PREFIX) && (id === undefined || idIn(key) === id));
    } catch {
      return [];
    }
  }

  ids(): string[] {
    return [...new Set(this.keys().map(idIn))];
  }

  /** Every entry as it is stored, to search for what it refers to. */
  text(): string {
    return this.keys()
      .map((key) => this.storage().getItem(key))
      .join();
  }

  remove(keys: Iterable<string>): void {
    for (const key of keys) this.storage().removeItem(key);
  }
}
