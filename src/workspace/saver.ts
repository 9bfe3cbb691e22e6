import type { Problem } from '../problems/problem.ts';
import { ItemWriter, type StoredState } from '../storage/library/item-writer.ts';
import type { Content } from '../storage/library/items.ts';
import type { Context } from './context.ts';

/** A recording's writer, with the journal behind it: whatever the store refuses is put there at once. */
export class Saver {
  readonly writer: ItemWriter;
  readonly #key: string;
  /** Journal entries that this recording's changes include. They stay until those are safe somewhere else. */
  #inherited: string[] = [];
  #hasEntry = false;

  constructor(
    private readonly context: Pick<Context, 'stores' | 'journal'>,
    content: Content,
    stored: StoredState,
    onSettled: (problem?: Problem) => void,
  ) {
    this.#key = context.journal.newKey(content.metadata.id);
    this.writer = new ItemWriter(context.stores.records, content, stored, (problem) => {
      if (this.writer.isSaved) this.removeEntries();
      else if (problem || this.journalKeys.length > 0) this.writeJournal();
      onSettled(problem);
    });
  }

  get journalKeys(): string[] {
    return [...this.#inherited, ...(this.#hasEntry ? [this.#key] : [])];
  }

  inherit(keys: readonly string[]): void {
    this.#inherited.push(...keys);
  }

  /** True if all that is unsaved is now in the journal. */
  writeJournal(): boolean {
    if (this.writer.isSaved) return true;
    if (!this.context.journal.write(this.#key, this.writer.unfinishedWrite())) return false;
    this.#hasEntry = true;
    this.context.journal.remove(this.#inherited.splice(0));
    return true;
  }

  removeEntries(): void {
    this.context.journal.remove(this.journalKeys);
    this.#inherited = [];
    this.#hasEntry = false;
  }
}
