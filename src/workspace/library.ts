import { listItems, summarise, type Content, type Summary, type Unreadable } from '../storage/library/items.ts';
import type { Context } from './context.ts';
import type { Cell } from './platform.ts';

/** The list of recordings: what is stored, overlaid with what this tab owns and may not have saved yet. */
export class Library {
  #stored: Summary[] = [];
  readonly #owned = new Map<string, Summary>();
  readonly #items: Cell<Summary[]>;
  readonly #status: Cell<{ loaded: boolean; lasting: boolean; unreadable: Unreadable[] }>;
  #refreshing: Promise<void> = Promise.resolve();
  #refreshCount = 0;

  constructor(private readonly context: Context) {
    this.#items = context.platform.cell<Summary[]>([]);
    this.#status = context.platform.cell({ loaded: false, lasting: true, unreadable: [] as Unreadable[] });
  }

  /** Newest first. */
  get items(): Summary[] {
    return this.#items.value;
  }

  /** Deleted, and not purged yet. */
  get deleted(): Summary[] {
    return this.#everything().filter(({ metadata }) => metadata.deletedAt !== undefined);
  }

  get unreadable(): Unreadable[] {
    return this.#status.value.unreadable;
  }

  get loaded(): boolean {
    return this.#status.value.loaded;
  }

  /** False where IndexedDB is unavailable. */
  get lasting(): boolean {
    return this.#status.value.lasting;
  }

  refresh(): Promise<void> {
    return (this.#refreshing = this.#read(++this.#refreshCount));
  }

  overlay(content: Content): void {
    this.#owned.set(content.metadata.id, summarise(content));
    this.#publish();
  }

  /** This tab no longer changes the item. */
  endOverlay(id: string, { wasSaved = true } = {}): void {
    const summary = this.#owned.get(id);
    if (!summary) return;
    if (wasSaved) this.#stored = [summary, ...this.#stored.filter(({ metadata }) => metadata.id !== id)];
    this.#owned.delete(id);
    this.#publish();
    // A store that cannot be read is reported by whatever next needs it.
    this.refresh().catch(() => undefined);
  }

  forget(id: string): void {
    this.#owned.delete(id);
    this.#stored = this.#stored.filter(({ metadata }) => metadata.id !== id);
    this.#publish();
  }

  async #read(count: number): Promise<void> {
    const { records, lasting } = await this.context.platform.stores;
    const [{ items, unreadable }] = await Promise.all([listItems(records), this.context.projects.refresh()]);
    if (count !== this.#refreshCount) return this.#refreshing;
    this.#stored = items;
    this.#status.value = { loaded: true, lasting, unreadable };
    this.#publish();
  }

  #everything(): Summary[] {
    return [...this.#owned.values(), ...this.#stored.filter(({ metadata }) => !this.#owned.has(metadata.id))];
  }

  #publish(): void {
    this.#items.value = this.#everything()
      .filter(({ metadata }) => metadata.deletedAt === undefined)
      .sort((a, b) => b.metadata.createdAt - a.metadata.createdAt);
    this.context.changed();
  }
}
