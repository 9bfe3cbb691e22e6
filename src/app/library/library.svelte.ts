import { SvelteMap } from 'svelte/reactivity';
import { listItems, type Summary, type Unreadable } from '../../storage/library/items.ts';
import { openLibraryStores } from '../../storage/library/store.ts';

export const stores = openLibraryStores();

/** What one tab tells the others. */
export type News = { type: 'changed'; id?: string } | { type: 'erased' };

const channel = new BroadcastChannel('sotto-library');

export function announce(news: News): void {
  channel.postMessage(news);
}

export function onNews(listener: (news: News) => void): void {
  channel.addEventListener('message', (event: MessageEvent<News>) => listener(event.data));
}

/** The list of recordings: what is stored, overlaid with what this tab has open and may not have saved yet. */
class Library {
  #stored = $state.raw<Summary[]>([]);
  readonly #open = new SvelteMap<string, Summary>();
  #refreshCount = 0;

  loaded = $state(false);
  /** False where IndexedDB is unavailable. */
  lasting = $state(true);
  unreadable = $state.raw<Unreadable[]>([]);

  /** Those awaiting their purge too. */
  readonly everything = $derived([
    ...this.#open.values(),
    ...this.#stored.filter(({ details }) => !this.#open.has(details.id)),
  ]);

  /** Newest first. */
  readonly items = $derived(
    this.everything
      .filter(({ details }) => details.deletedAt === undefined)
      .sort((a, b) => b.details.createdAt - a.details.createdAt),
  );

  async refresh(): Promise<void> {
    const count = ++this.#refreshCount;
    const { records, lasting } = await stores;
    const { items, unreadable } = await listItems(records);
    if (count !== this.#refreshCount) return;
    this.#stored = items;
    this.unreadable = unreadable;
    this.lasting = lasting;
    this.loaded = true;
  }

  overlay(summary: Summary): void {
    this.#open.set(summary.details.id, summary);
  }

  /** The item is saved, and this tab no longer changes it. */
  endOverlay(id: string): void {
    const summary = this.#open.get(id);
    if (!summary) return;
    this.#stored = [summary, ...this.#stored.filter(({ details }) => details.id !== id)];
    this.#open.delete(id);
    void this.refresh();
  }
}

export const library = new Library();
