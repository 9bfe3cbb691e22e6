import { changedElsewhere, toSaveProblem } from '../../problems/library.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import type { Transcript } from '../../transcript/model.ts';
import { atRevision, itemKey, joinVoiceprints, partPrefix, summarise } from './items.ts';
import type { UnfinishedWrite } from './journal.ts';
import { paginate, type Page } from './pages.ts';
import { LIBRARY_VERSION, newId, type Details, type Item } from './schema.ts';
import { sortable, type Store } from './store.ts';

export interface Content {
  readonly details: Details;
  readonly transcript: Transcript;
}

/** An item as it is in the store. One that is not stored yet has no revision. */
export interface StoredState {
  readonly revision?: string;
  readonly pages: readonly Page[];
}

/** The changes that turn any of the `before` states into `content`. */
export function planWrite(
  { details, transcript }: Content,
  before: readonly StoredState[],
  revision = newId(),
): { changes: Map<string, unknown>; after: StoredState } {
  const pageSets = before.map((state) => new Set(state.pages));
  const known = before.flatMap((state) => state.pages);
  const certain = new Set(known.filter((page) => pageSets.every((pages) => pages.has(page))));
  const pages = paginate(transcript.segments, [...certain]);
  const kept = new Set(pages);

  const prefix = partPrefix(details.id, 'page');
  const changes = new Map<string, unknown>();
  for (const page of known) if (!kept.has(page)) changes.set(prefix + page.key, undefined);
  for (const page of pages) if (!certain.has(page)) changes.set(prefix + page.key, page.segments);
  const pageKeys = pages.map((page) => page.key);
  const item: Item = { version: LIBRARY_VERSION, revision, pageKeys, ...summarise(details, transcript) };
  changes.set(itemKey(details.id), item);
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
  #parts = new Map<string, unknown>();
  #changeCount = 0;
  #savedCount = 0;
  #writing?: Promise<void>;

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

  save(content: Content): void {
    this.#content = content;
    this.#changeCount++;
    void this.flush();
  }

  addPeaks(startIndex: number, peaks: Uint8Array): void {
    this.#putPart(this.#prefix('peaks') + sortable(startIndex), peaks.slice());
  }

  addVoiceprints(voiceprints: readonly Voiceprint[]): void {
    if (voiceprints.length === 0) return;
    this.#putPart(`${this.#prefix('voiceprints')}${sortable(voiceprints[0].startSeconds * 1000)}`, voiceprints);
  }

  async replaceVoiceprints(voiceprints: readonly Voiceprint[]): Promise<void> {
    for (const key of (await this.#voiceprintParts()).keys()) this.#putPart(key, undefined);
    this.addVoiceprints(voiceprints);
    await this.flush();
  }

  /** Those not yet saved too. */
  async voiceprints(): Promise<Voiceprint[]> {
    const parts = await this.#voiceprintParts();
    return joinVoiceprints([...parts.keys()].sort().map((key) => parts.get(key) ?? []));
  }

  /** Ends when all is saved or a write has failed. */
  flush(): Promise<void> {
    return (this.#writing ??= this.#writeAll());
  }

  unfinishedWrite(): UnfinishedWrite {
    const before = this.#inFlight ? [this.#stored, this.#inFlight] : [this.#stored];
    const { changes } = planWrite(this.#content, before);
    return { revisions: before.map((state) => state.revision), changes: new Map([...changes, ...this.#parts]) };
  }

  #prefix(kind: 'voiceprints' | 'peaks'): string {
    return partPrefix(this.#content.details.id, kind);
  }

  #putPart(key: string, value: unknown): void {
    this.#parts.set(key, value);
    this.save(this.#content);
  }

  async #voiceprintParts(): Promise<Map<string, unknown>> {
    const prefix = this.#prefix('voiceprints');
    const unsaved = [...this.#parts].filter(([key]) => key.startsWith(prefix));
    return new Map([...(await this.store.entries(prefix)), ...unsaved]);
  }

  async #writeAll(): Promise<void> {
    await Promise.resolve();
    try {
      while (!this.isSaved) {
        await this.#write();
        this.onSettled();
      }
    } catch (error) {
      this.onSettled(toSaveProblem(error));
    } finally {
      this.#writing = this.#inFlight = undefined;
    }
  }

  async #write(): Promise<void> {
    const changeCount = this.#changeCount;
    const parts = [...this.#parts];
    const { changes, after } = planWrite(this.#content, [this.#stored]);
    this.#inFlight = after;
    const guard = atRevision(this.#content.details.id, this.#stored.revision);
    if (!(await this.store.write(new Map([...changes, ...parts]), guard))) throw new ProblemError(changedElsewhere);
    this.#stored = after;
    this.#savedCount = changeCount;
    for (const [key, value] of parts) if (this.#parts.get(key) === value) this.#parts.delete(key);
  }
}
