import { changedElsewhere, itemMissing, openElsewhere, unsavedElsewhere } from '../problems/library.ts';
import { ProblemError, toProblem, type Problem } from '../problems/problem.ts';
import type { ItemWriter, StoredState } from '../storage/library/item-writer.ts';
import { removeItem, type Content } from '../storage/library/items.ts';
import { atRevision } from '../storage/library/keys.ts';
import type { Transcript } from '../transcript/model.ts';
import type { Context } from './context.ts';
import { loadRecording, recoverRecording, type Loaded } from './loading.ts';
import type { Handle } from './open-recordings.ts';
import type { Cell } from './platform.ts';
import { RecordingLock } from './recording-lock.ts';
import type { RecordingCells } from './recording-state.ts';
import { sameData } from './same-data.ts';
import { Saver } from './saver.ts';

export interface OwnershipListener {
  loaded(loaded: Loaded): void;
  /** Commands are refused from now on, so work must stop. */
  ended(): void;
  /** Present if something is writing that cannot stop. It is given a copy to go on in. */
  heir(): ((copy: Handle) => void) | undefined;
}

/** The same pages, made of the segments of an equal transcript. */
function pagesOver({ revision, pages }: StoredState, { segments }: Transcript): StoredState {
  let end = 0;
  const taken = pages.map((page) => ({ key: page.key, segments: segments.slice(end, (end += page.segments.length)) }));
  return { revision, pages: end === segments.length ? taken : pages };
}

/** Which tab owns a recording, and how its content gets to and from the store. Only its Recording uses this. */
export class Ownership {
  readonly isOwner: Cell<boolean>;
  readonly saveProblem: Cell<Problem | undefined>;
  readonly #lock: RecordingLock;
  // `open` or `create` sets these before anyone is given the recording.
  #content!: Content;
  #saver!: Saver;
  #loadCount = 0;
  #isClosed = false;

  constructor(
    private readonly context: Context,
    private readonly id: string,
    { isOwner, saveProblem }: Pick<RecordingCells, 'isOwner' | 'saveProblem'>,
    private readonly listener: OwnershipListener,
  ) {
    this.isOwner = isOwner;
    this.saveProblem = saveProblem;
    this.#lock = new RecordingLock(context.platform.locks, id, {
      gained: () => void this.#own().catch((error: unknown) => this.#fail(error)),
      stolen: () => this.#giveUp(),
    });
  }

  get writer(): ItemWriter {
    return this.#saver.writer;
  }

  /** True from the moment that the lock comes, which is before the recording has been read again. */
  get hasLock(): boolean {
    return this.#lock.isHeld;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  async open(): Promise<void> {
    await ((await this.#lock.tryTake()) ? this.#own() : this.#read());
  }

  create(content: Content): void {
    this.#adopt({ content, stored: { pages: [] }, peaks: new Uint8Array(), versions: [] });
    // No other tab knows the id yet, so there is no need to wait for the lock.
    void this.#lock.tryTake();
    this.isOwner.value = true;
    this.save(content);
  }

  /** Every command begins with this. */
  assertOwner(): void {
    if (!this.isOwner.value) throw new ProblemError(this.#isClosed ? itemMissing : openElsewhere);
  }

  save(content: Content): void {
    this.#content = content;
    this.writer.save(content);
    this.context.library.overlay(content);
  }

  inheritJournal(keys: readonly string[]): void {
    this.#saver.inherit(keys);
    this.writer.save(this.#content);
  }

  writeJournal(): boolean {
    return !this.isOwner.value || this.#saver.writeJournal();
  }

  /** Shows what the owner has saved. */
  async follow(): Promise<void> {
    if (!this.hasLock && !this.isOwner.value) await this.#read().catch((error: unknown) => this.#fail(error));
  }

  /** Refused if there are changes that cannot be saved, since the next owner would not have them. */
  async handOver(): Promise<void> {
    this.#end();
    await this.writer.flush();
    if (!this.hasLock) return;
    if (!this.writer.isSaved) {
      this.isOwner.value = true;
      this.context.changed();
      throw new ProblemError(unsavedElsewhere);
    }
    this.context.library.endOverlay(this.id);
    this.#lock.pass();
  }

  steal(): void {
    this.#lock.steal();
  }

  async purge(): Promise<void> {
    const { stores, journal, library, recordings } = this.context;
    this.#end();
    await this.writer.flush();
    try {
      if (!(await removeItem(stores.records, this.id, atRevision(this.id, this.writer.revision)))) return;
      journal.remove(journal.keys(this.id).filter((key) => !recordings.isRescuing(key)));
      library.forget(this.id);
      recordings.discard(this.id);
    } finally {
      if (!this.#isClosed && this.hasLock) this.isOwner.value = true;
      this.context.changed();
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#loadCount++;
    this.#end();
    void this.#saver?.writer.stop();
    this.#lock.close();
    this.context.library.endOverlay(this.id);
  }

  #end(): void {
    this.isOwner.value = false;
    this.listener.ended();
    this.context.changed();
  }

  #adopt(loaded: Loaded): void {
    const known = this.#content?.transcript;
    // An unchanged transcript keeps its identity, and with that its undo history.
    const isSame = known !== undefined && sameData(known, loaded.content.transcript);
    const content = (this.#content = isSame ? { ...loaded.content, transcript: known } : loaded.content);
    const stored = isSame ? pagesOver(loaded.stored, known) : loaded.stored;
    void this.#saver?.writer.stop();
    this.#saver = new Saver(this.context, content, stored, (problem) => this.#settled(problem));
    this.saveProblem.value = undefined;
    this.listener.loaded({ ...loaded, content });
  }

  #settled(problem: Problem | undefined): void {
    if (problem?.code === changedElsewhere.code) return this.#giveUp();
    this.saveProblem.value = problem;
    this.context.changed();
    if (problem) return;
    this.context.tabs.announce({ type: 'changed', id: this.id });
    this.context.recordings.closeIfUnused(this.id);
  }

  async #read(): Promise<void> {
    const count = ++this.#loadCount;
    const loaded = await loadRecording(this.context, this.id, this.context.stores.records);
    if (count === this.#loadCount || !this.#content) this.#adopt(loaded);
  }

  async #own(): Promise<void> {
    const count = ++this.#loadCount;
    const loaded = await recoverRecording(this.context, this.id);
    if (count !== this.#loadCount && this.#content) return;
    this.#adopt(loaded);
    if (!this.hasLock) return;
    this.isOwner.value = true;
    this.context.library.overlay(this.#content);
    if (!loaded.unsaved) return;
    this.writer.putParts(loaded.unsaved.parts);
    this.inheritJournal([loaded.unsaved.journalKey]);
  }

  /** Another tab has taken the lock or written without it. What this tab has not saved becomes a copy. */
  #giveUp(): void {
    const saver = this.#saver as Saver | undefined;
    if (!saver) return;
    const heir = this.listener.heir();
    if (heir || !(saver.writer.isSaved || saver.writer.isStopped)) {
      const copy = this.context.recordings.rescue(this.#content, saver.writer.view(), saver.journalKeys);
      if (heir) heir(copy);
      else copy.release();
    }
    void saver.writer.stop();
    this.saveProblem.value = undefined;
    this.#end();
    this.context.library.endOverlay(this.id, { wasSaved: false });
    (this.hasLock ? this.#own() : this.#read()).then(
      () => this.context.recordings.closeIfUnused(this.id),
      (error: unknown) => this.#fail(error),
    );
  }

  /** The recording can no longer be read, most often because another tab has purged it. */
  #fail(error: unknown): void {
    const problem = toProblem(error);
    if (this.#isClosed || !this.#content) return;
    if (problem.code !== itemMissing.code) this.context.platform.notify(problem);
    this.context.recordings.discard(this.id);
  }
}
