import { changedElsewhere, toSaveProblem } from '../../problems/library.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import { summarise, type Content } from './items.ts';
import type { UnfinishedWrite } from './journal.ts';
import { atRevision, deletionKey, itemKey, partPrefix } from './keys.ts';
import { paginate, type Page } from './pages.ts';
import { LIBRARY_VERSION, newId, type Item } from './schema.ts';
import { deletionOf, withChanges, type Changes, type ReadableStore, type Store } from './store.ts';

/** An item as it is in the store. One that is not stored yet has no revision. */
export interface StoredState {
  readonly revision?: string;
  readonly pages: readonly Page[];
}

/** The changes that turn any of the `before` states into `content`. */
export function planWrite(
  content: Content,
  before: readonly StoredState[],
  revision = newId(),
): { changes: Map<string, unknown>; after: StoredState } {
  const pageSets = before.map((state) => new Set(state.pages));
  const known = before.flatMap((state) => state.pages);
  const certain = new Set(known.filter((page) => pageSets.every((pages) => pages.has(page))));
  const pages = paginate(content.transcript.segments, [...certain]);
  const kept = new Set(pages);

  const { deletedAt, ...details } = content.metadata;
  const prefix = partPrefix(details.id, 'page');
  const changes = new Map<string, unknown>();
  for (const page of known) if (!kept.has(page)) changes.set(prefix + page.key, undefined);
  for (const page of pages) if (!certain.has(page)) changes.set(prefix + page.key, page.segments);
  const { transcript: heading, wordCount, opening } = summarise(content);
  const pageKeys = pages.map((page) => page.key);
  const item: Item = { version: LIBRARY_VERSION, revision, details, heading, pageKeys, wordCount, opening };
  changes.set(itemKey(details.id), item).set(deletionKey(details.id), deletedAt);
  return { changes, after: { revision, pages } };
}

/**
 * Saves one item. Changes made in one turn of the event loop go into one transaction. A failed write loses nothing:
 * the next one carries its changes too.
 */
export class ItemWriter {
  #stored: StoredState;
  #inFlight?: StoredState;
  #content: Content;
  readonly #parts = new Map<string, unknown>();
  #changeCount = 0;
  #savedCount = 0;
  #writing?: Promise<void>;
  #isStopped = false;

  constructor(
    private readonly store: Store,
    content: Content,
    stored: StoredState,
    /** Called after each write, with the problem if it failed. */
    private readonly onSettled: (problem?: Problem) => void,
  ) {
    this.#content = content;
    this.#stored = stored;
  }

  get isSaved(): boolean {
    return this.#savedCount === this.#changeCount;
  }

  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** The revision that this writer last read or wrote. */
  get revision(): string | undefined {
    return this.#stored.revision;
  }

  save(content: Content): void {
    this.#content = content;
    this.#changeCount++;
    void this.flush();
  }

  /** For all that is not text or metadata. */
  putParts(parts: Changes): void {
    for (const [key, value] of parts) this.#parts.set(key, value);
    if (parts.size > 0) this.save(this.#content);
  }

  /** The store with this item as it is now, saved or not. */
  view(): ReadableStore {
    return this.isSaved ? this.store : withChanges(this.store, this.unfinishedWrite().changes);
  }

  /** Ends when all is saved or a write has failed. */
  flush(): Promise<void> {
    return (this.#writing ??= this.#writeAll());
  }

  /** Starts no more writes and reports no more. Ends with the write that is under way. */
  stop(): Promise<void> {
    this.#isStopped = true;
    return this.flush();
  }

  unfinishedWrite(): UnfinishedWrite {
    const before = this.#inFlight ? [this.#stored, this.#inFlight] : [this.#stored];
    const { changes } = planWrite(this.#content, before);
    return { revisions: before.map((state) => state.revision), changes: new Map([...changes, ...this.#parts]) };
  }

  async #writeAll(): Promise<void> {
    await Promise.resolve();
    let problem: Problem | undefined;
    while (!this.isSaved && !this.#isStopped && !problem) {
      const changeCount = this.#changeCount;
      problem = await this.#write().then(() => undefined, toSaveProblem);
      if (problem) await this.#unmarkDeletion();
      if (!this.#isStopped) this.onSettled(problem);
      // What changed during a failed write gets its own attempt.
      if (changeCount !== this.#changeCount) problem = undefined;
    }
    this.#writing = undefined;
  }

  async #write(): Promise<void> {
    const changeCount = this.#changeCount;
    const parts = [...this.#parts];
    const { changes, after } = planWrite(this.#content, [this.#stored]);
    this.#inFlight = after;
    try {
      const guard = atRevision(this.#content.metadata.id, this.#stored.revision);
      if (!(await this.store.write(new Map([...changes, ...parts]), guard))) throw new ProblemError(changedElsewhere);
    } finally {
      this.#inFlight = undefined;
    }
    this.#stored = after;
    this.#savedCount = changeCount;
    for (const [key, value] of parts) if (this.#parts.get(key) === value) this.#parts.delete(key);
  }

  /** An undone deletion must reach the store even when nothing else can, or the next visit would carry it out. */
  async #unmarkDeletion(): Promise<void> {
    const { id, deletedAt } = this.#content.metadata;
    if (deletedAt !== undefined) return;
    await this.store.write(deletionOf([deletionKey(id)]), atRevision(id, this.#stored.revision)).catch(() => false);
  }
}
