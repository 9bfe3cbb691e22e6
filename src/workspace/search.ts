import { loadItem, type Summary } from '../storage/library/items.ts';
import { findMatches, parseQuery, type Matches } from '../storage/search/exact.ts';
import { searchTextOf, type SearchText } from '../storage/search/search-text.ts';
import { readSearchText, writeSearchText } from '../storage/search/stored-index.ts';
import { emptyTranscript } from '../transcript/model.ts';
import type { Context } from './context.ts';

export interface Found extends Matches {
  id: string;
  title: string;
}

/** Reads overlap, and few enough transcripts are in memory at once. */
const READS_AT_ONCE = 8;

/** Exact search, and the texts that both kinds of search go through. */
export class LibrarySearch {
  /** Each item's text as of a revision. An item that this tab is changing has none, and its summary stands in. */
  readonly #texts = new Map<string, { revision: unknown; text: Promise<SearchText> }>();

  constructor(private readonly context: Context) {}

  /** The items whose title, speakers or words match, the closest first. */
  async find(text: string, items: readonly Summary[], signal: AbortSignal): Promise<Found[]> {
    const query = parseQuery(text);
    if (!query) return [];
    const texts = await this.textsOf(items, signal);
    const found = items.flatMap(({ metadata: { id, title } }, at) => {
      const matches = findMatches(texts[at], title, query);
      return matches ? [{ id, title, ...matches }] : [];
    });
    return found.sort((a, b) => a.closeness - b.closeness);
  }

  /** Also brings their stored index up to date. An item that cannot be read has no text, and says why when opened. */
  async textsOf(items: readonly Summary[], signal: AbortSignal): Promise<SearchText[]> {
    const listed = new Set(this.context.library.items.map(({ metadata }) => metadata.id));
    for (const id of this.#texts.keys()) if (!listed.has(id)) this.#texts.delete(id);
    const texts: SearchText[] = [];
    for (let from = 0; from < items.length; from += READS_AT_ONCE) {
      texts.push(...(await Promise.all(items.slice(from, from + READS_AT_ONCE).map((item) => this.#textOf(item)))));
      signal.throwIfAborted();
    }
    return texts;
  }

  #textOf(item: Summary): Promise<SearchText> {
    const { id } = item.metadata;
    const revision = item.revision ?? item;
    const known = this.#texts.get(id);
    if (known?.revision === revision) return known.text;
    const text = this.#read(item).catch(() => {
      this.#texts.delete(id);
      return searchTextOf(emptyTranscript());
    });
    this.#texts.set(id, { revision, text });
    return text;
  }

  async #read({ metadata: { id }, revision }: Summary): Promise<SearchText> {
    const { recordings, stores } = this.context;
    const open = revision === undefined ? recordings.find(id) : undefined;
    if (open) return searchTextOf(open.transcript);
    const stored = revision === undefined ? undefined : await readSearchText(stores.records, id, revision);
    if (stored) return stored;
    const loaded = await loadItem(stores.records, id);
    const text = searchTextOf(loaded.transcript);
    if (loaded.isWhole) await writeSearchText(stores.records, id, loaded.revision, text);
    return text;
  }
}
