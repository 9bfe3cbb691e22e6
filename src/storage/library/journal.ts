/**
 * A closing page cannot wait for IndexedDB, so it leaves its unfinished write in localStorage, which is synchronous.
 * Whoever opens the item next completes the write.
 */
import * as v from 'valibot';
import { atRevision } from './items.ts';
import { parseWithBytes, stringifyWithBytes } from './json-with-bytes.ts';
import { isNewer, LIBRARY_VERSION } from './schema.ts';
import type { Changes, Store } from './store.ts';

export interface UnfinishedWrite {
  /** It applies to any of these, as the write before it may or may not have ended. */
  revisions: (string | undefined)[];
  changes: Changes;
}

const PREFIX = 'sotto.journal.';

const JournalSchema = v.object({
  revisions: v.array(v.nullable(v.string())),
  changes: v.array(v.tuple([v.string(), v.unknown()])),
});

/** False if it does not fit. */
export function writeJournal(id: string, { revisions, changes }: UnfinishedWrite): boolean {
  try {
    const journal = { version: LIBRARY_VERSION, revisions, changes: [...changes] };
    localStorage.setItem(PREFIX + id, stringifyWithBytes(journal));
    return true;
  } catch {
    return false;
  }
}

export function journalledIds(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  } catch {
    return [];
  }
}

function readJournal(id: string): unknown {
  try {
    return parseWithBytes(localStorage.getItem(PREFIX + id) ?? '');
  } catch {
    return undefined;
  }
}

/** If the write fails, the journal stays for the next attempt. */
export async function replayJournal(store: Store, id: string): Promise<void> {
  const journal = readJournal(id);
  if (journal === undefined || isNewer(journal, LIBRARY_VERSION)) return;
  if (v.is(JournalSchema, journal)) {
    const changes = new Map(journal.changes.map(([key, value]) => [key, value ?? undefined]));
    await store.write(changes, atRevision(id, ...journal.revisions.map((revision) => revision ?? undefined)));
  }
  localStorage.removeItem(PREFIX + id);
}
