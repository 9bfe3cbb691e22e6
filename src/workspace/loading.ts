/** Reads a recording, and recovers what an earlier page left in the journal. Nothing found there is thrown away. */
import { partDamaged } from '../problems/library.ts';
import type { StoredState } from '../storage/library/item-writer.ts';
import { loadItem, type Content } from '../storage/library/items.ts';
import type { JournalEntry } from '../storage/library/journal.ts';
import { atRevision, itemKey, partPrefix, partsPrefix, revisionOf } from '../storage/library/keys.ts';
import { loadPeaks } from '../storage/library/parts.ts';
import type { Version } from '../storage/library/schema.ts';
import { withChanges, type Changes, type ReadableStore } from '../storage/library/store.ts';
import { listVersions } from '../storage/library/versions.ts';
import { withWarning } from './commands.ts';
import type { Context } from './context.ts';
import { sameData } from './same-data.ts';

export interface Loaded {
  content: Content;
  stored: StoredState;
  peaks: Uint8Array;
  versions: Version[];
  media?: File;
  /** Present if the content came from the journal, and is not in the store yet. */
  unsaved?: { parts: Changes; journalKey: string };
}

export async function loadRecording(context: Context, id: string, store: ReadableStore): Promise<Loaded> {
  const [item, waveform, { versions }] = await Promise.all([
    loadItem(store, id),
    loadPeaks(store, id),
    listVersions(store, id),
  ]);
  const { transcript, revision, pages } = item;
  let { metadata } = item;
  if (!item.isWhole) metadata = withWarning(metadata, partDamaged('text'));
  if (!waveform.isWhole) metadata = withWarning(metadata, partDamaged('waveform'));
  const media = await context.media.find(metadata.source);
  return { content: { metadata, transcript }, stored: { revision, pages }, peaks: waveform.peaks, versions, media };
}

/** The store has no room for the entry, so the recording opens as the entry has it, with its changes unsaved. */
async function loadThrough(context: Context, id: string, { key, changes }: JournalEntry): Promise<Loaded> {
  const { records } = context.stores;
  const loaded = await loadRecording(context, id, withChanges(records, changes));
  const pagePrefix = partPrefix(id, 'page');
  const pages = loaded.stored.pages.filter((page) => !changes.has(pagePrefix + page.key));
  const parts = [...changes].filter(
    ([name, value]) => name.startsWith(partsPrefix(id)) && !(name.startsWith(pagePrefix) && value !== undefined),
  );
  const stored = { revision: revisionOf(await records.get(itemKey(id))), pages };
  return { ...loaded, stored, unsaved: { parts: new Map(parts), journalKey: key } };
}

/** The recording has moved on since the entry was made, so the entry becomes a copy, unless it holds nothing new. */
async function rescue(context: Context, id: string, { key, changes }: JournalEntry): Promise<void> {
  const { records } = context.stores;
  const view = withChanges(records, changes);
  const [left, current] = await Promise.all([view, records].map((store) => loadItem(store, id).catch(() => undefined)));
  if (!left) return;
  const isKnown = current?.metadata.title === left.metadata.title && sameData(current.transcript, left.transcript);
  if (isKnown) return context.journal.remove([key]);
  const metadata = left.isWhole ? left.metadata : withWarning(left.metadata, partDamaged('text'));
  context.recordings.rescue({ metadata, transcript: left.transcript }, view, [key]).release();
}

/** For the tab that has just become the recording's owner. */
export async function recoverRecording(context: Context, id: string): Promise<Loaded> {
  const { stores, journal, recordings } = context;
  // A store that lasts only as long as the page is no place to move the journal to.
  const entries = (await context.platform.stores).lasting ? journal.entries(id) : [];
  let refused: JournalEntry | undefined;
  for (const entry of entries.filter(({ key }) => !recordings.isRescuing(key))) {
    const guard = atRevision(id, ...entry.revisions);
    const outcome = refused ? false : await stores.records.write(entry.changes, guard).catch(() => 'refused' as const);
    if (outcome === true) journal.remove([entry.key]);
    else if (outcome === 'refused' && guard.passes(await stores.records.get(guard.key))) refused = entry;
    else await rescue(context, id, entry);
  }
  return refused ? loadThrough(context, id, refused) : loadRecording(context, id, stores.records);
}
