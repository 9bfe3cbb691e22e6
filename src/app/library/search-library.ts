import { loadItem, type Summary } from '../../storage/library/items.ts';
import { findHits, fold, patternFor, searchTextOf, type Hit, type SearchText } from '../../storage/library/search.ts';
import { openRecordings } from '../recording/held-recordings.ts';
import { stores } from './library.svelte.ts';

export interface Found {
  id: string;
  title: string;
  hits: Hit[];
  count: number;
}

const MOST_HITS = 200;

/** Each item's text as of a revision. An item that this tab is changing has none, and its summary stands in. */
const texts = new Map<string, { revision: unknown; text: SearchText }>();

async function searchTextFor(item: Summary): Promise<SearchText> {
  const { id } = item.details;
  const revision = 'revision' in item ? item.revision : item;
  const known = texts.get(id);
  if (known?.revision === revision && known) return known.text;
  const open = openRecordings().find((recording) => recording.id === id);
  const text = searchTextOf((open ?? (await loadItem((await stores).records, id))).transcript);
  texts.set(id, { revision, text });
  return text;
}

/** The items whose title or words match. One that cannot be read is searched by its title alone. */
export async function searchLibrary(items: readonly Summary[], query: string, signal: AbortSignal): Promise<Found[]> {
  const pattern = patternFor(query);
  if (!pattern) return [];
  const found: Found[] = [];
  for (const item of items) {
    const { id, title } = item.details;
    const text = await searchTextFor(item).catch(() => undefined);
    signal.throwIfAborted();
    const { hits, count } = text ? findHits(text, pattern, MOST_HITS) : { hits: [], count: 0 };
    if (count > 0 || fold(title).search(pattern) >= 0) found.push({ id, title, hits, count });
  }
  return found;
}
