import { createStore, promisifyRequest } from 'idb-keyval';

/** Values to put, by key. `undefined` deletes. */
export type Changes = ReadonlyMap<string, unknown>;

/** A write goes ahead only if the value now at `key` passes. */
export interface Guard {
  key: string;
  passes(value: unknown): boolean;
}

export interface ReadableStore {
  get(key: string): Promise<unknown>;
  /** In order of key. */
  entries(prefix: string): Promise<Map<string, unknown>>;
  keys(prefix: string): Promise<string[]>;
}

export interface Store extends ReadableStore {
  /** All or nothing. False if the guard refused. */
  write(changes: Changes, guard?: Guard): Promise<boolean>;
}

export interface LibraryStores {
  records: Store;
  /** A database of its own, so that copying gigabytes never holds up the saving of an edit. */
  media: Store;
  /** False where IndexedDB is unavailable and all is held in memory. */
  lasting: boolean;
}

function indexedStore(database: string): Store {
  const use = createStore(database, 'entries');
  const under = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
  const keysIn = (store: IDBObjectStore, prefix: string): Promise<string[]> =>
    promisifyRequest(store.getAllKeys(under(prefix))) as Promise<string[]>;

  return {
    get: (key) => use('readonly', (store) => promisifyRequest<unknown>(store.get(key))),
    keys: (prefix) => use('readonly', (store) => keysIn(store, prefix)),
    entries: (prefix) =>
      use('readonly', async (store) => {
        const reads = [keysIn(store, prefix), promisifyRequest<unknown[]>(store.getAll(under(prefix)))] as const;
        const [keys, values] = await Promise.all(reads);
        return new Map(keys.map((key, index) => [key, values[index]]));
      }),
    write: (changes, guard) =>
      use('readwrite', async (store) => {
        if (guard && !guard.passes(await promisifyRequest(store.get(guard.key)))) return false;
        const { transaction } = store;
        try {
          for (const [key, value] of changes) {
            if (value === undefined) store.delete(key);
            else store.put(value, key);
          }
        } catch (error) {
          transaction.abort();
          throw error;
        }
        return new Promise<boolean>((resolve, reject) => {
          transaction.oncomplete = () => resolve(true);
          transaction.onabort = () => reject(transaction.error ?? new Error('the write was cut off'));
        });
      }),
  };
}

export function memoryStore(): Store {
  const values = new Map<string, unknown>();
  const keysUnder = (prefix: string): string[] => [...values.keys()].filter((key) => key.startsWith(prefix)).sort();
  return {
    get: async (key) => values.get(key),
    keys: async (prefix) => keysUnder(prefix),
    entries: async (prefix) => new Map(keysUnder(prefix).map((key) => [key, values.get(key)])),
    async write(changes, guard) {
      if (guard && !guard.passes(values.get(guard.key))) return false;
      for (const [key, value] of changes) {
        if (value === undefined) values.delete(key);
        else values.set(key, value);
      }
      return true;
    },
  };
}

export async function openLibraryStores(): Promise<LibraryStores> {
  try {
    const records = indexedStore('sotto-library');
    await records.get('');
    return { records, media: indexedStore('sotto-media'), lasting: true };
  } catch {
    return { records: memoryStore(), media: memoryStore(), lasting: false };
  }
}

/** A store that can be used while it is still opening. */
export function deferredStore(opening: Promise<Store>): Store {
  return {
    get: async (key) => (await opening).get(key),
    keys: async (prefix) => (await opening).keys(prefix),
    entries: async (prefix) => (await opening).entries(prefix),
    write: async (changes, guard) => (await opening).write(changes, guard),
  };
}

/** The store as it would read after changes that are not written yet. */
export function withChanges(store: ReadableStore, changes: Changes): ReadableStore {
  const changedUnder = (prefix: string): [string, unknown][] => [...changes].filter(([key]) => key.startsWith(prefix));
  const inOrder = (entries: [string, unknown][]): [string, unknown][] =>
    [...new Map(entries)].filter(([, value]) => value !== undefined).sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    get: async (key) => (changes.has(key) ? changes.get(key) : store.get(key)),
    entries: async (prefix) => new Map(inOrder([...(await store.entries(prefix)), ...changedUnder(prefix)])),
    async keys(prefix) {
      const stored = (await store.keys(prefix)).map((key): [string, unknown] => [key, true]);
      return inOrder([...stored, ...changedUnder(prefix)]).map(([key]) => key);
    },
  };
}

export function deletionOf(keys: readonly string[]): Changes {
  return new Map(keys.map((key) => [key, undefined]));
}

/** A number as part of a key, so that keys sort as the numbers do. */
export function sortable(index: number): string {
  return String(Math.round(index)).padStart(10, '0');
}
