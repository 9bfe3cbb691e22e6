import { loadItem, type Summary } from '../storage/library/items.ts';
import { findHits, searchTextOf, type Hit, type SearchText } from '../storage/library/search.ts';
import { fold, patternFor } from '../transcript/matching.ts';
import type { Context } from './context.ts';

export interface Found {
  id: string;
  title: string;
  hits: Hit[];
  count: number;
}

const MOST_HITS = 200;

export class LibrarySearch {
  /** Each item's text as of a revision. An item that this tab is changing has none, and its summary stands in. */
  readonly #texts = new Map<string, { revision: unknown; text: SearchText }>();

  constructor(private readonly context: Context) {}

  /** The items whose title or words match. One that cannot be read is searched by its title alone. */
  async find(query: string, signal: AbortSignal): Promise<Found[]> {
    const { items } = this.context.library;
    const pattern = patternFor(query);
    if (!pattern) return [];
    const found: Found[] = [];
    for (const item of items) {
      const { id, title } = item.metadata;
      const text = await this.#textOf(item).catch(() => undefined);
      signal.throwIfAborted();
      const { hits, count } = text ? findHits(text, pattern, MOST_HITS) : { hits: [], count: 0 };
      if (count > 0 || fold(title).search(pattern) >= 0) found.push({ id, title, hits, count });
    }
    return found;
  }

  async #textOf(item: Summary): Promise<SearchText> {
    const { recordings, stores } = this.context;
    const { id } = item.metadata;
    const revision = item.revision ?? item;
    const known = this.#texts.get(id);
    if (known?.revision === revision) return known.text;
    const text = searchTextOf((recordings.find(id) ?? (await loadItem(stores.records, id))).transcript);
    this.#texts.set(id, { revision, text });
    return text;
  }
}
