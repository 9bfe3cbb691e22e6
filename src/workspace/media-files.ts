import { isPrivateWindow, mediaNotKept, privateWindow, wrongMedia } from '../problems/library.ts';
import { ProblemError, toProblem } from '../problems/problem.ts';
import { readMedia, sourceOf, writeMedia } from '../storage/library/media.ts';
import type { Source } from '../storage/library/schema.ts';
import type { Context } from './context.ts';
import type { Cell } from './platform.ts';
import type { Recording } from './recording.ts';

/** Room that a copy must leave for models and transcripts. */
const HEADROOM_BYTES = 300e6;

const without = (ids: readonly string[], id: string): string[] => ids.filter((other) => other !== id);

/** Where the recordings' sound is: in the store, or in this tab's memory. All by the id of its source. */
export class MediaFiles {
  /** Chosen or recorded since the page opened. */
  readonly #inMemory = new Map<string, () => File>();
  readonly #copying: Cell<readonly string[]>;
  readonly #onlyHere: Cell<readonly string[]>;
  #copies: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: Context) {
    this.#copying = context.platform.cell<readonly string[]>([]);
    this.#onlyHere = context.platform.cell<readonly string[]>([]);
  }

  /** Being copied into the store. */
  get copying(): readonly string[] {
    return this.#copying.value;
  }

  /** Whether it was recorded in this tab, and is neither stored nor saved as a file. */
  isOnlyHere(source: Source | undefined): boolean {
    return source !== undefined && this.#onlyHere.value.includes(source.id);
  }

  setOnlyHere({ id }: Source, isOnlyHere: boolean): void {
    this.#onlyHere.value = [...without(this.#onlyHere.value, id), ...(isOnlyHere ? [id] : [])];
    this.context.changed();
  }

  remember(source: Source, file: () => File): void {
    this.#inMemory.set(source.id, file);
  }

  forget(sourceId: string): void {
    this.#inMemory.delete(sourceId);
  }

  stored(source: Source): Promise<File | undefined> {
    return readMedia(this.context.stores.media, source).catch(() => undefined);
  }

  /** The stored copy is preferred, since a chosen file may be moved, unless it is only the start of a live recording. */
  async find(source: Source | undefined): Promise<File | undefined> {
    if (!source) return undefined;
    const stored = await this.stored(source);
    const inMemory = this.#inMemory.get(source.id)?.();
    return stored && stored.size >= (inMemory?.size ?? 0) ? stored : inMemory;
  }

  /** Gives a recording its file, for the first time or again, and starts to copy it into the store if that is wanted. */
  attach(recording: Recording, file: File): void {
    const { platform, recordings } = this.context;
    const { source: known, job } = recording.metadata;
    const isSameFile = known?.size === file.size;
    if (known && job?.checkpoint && !isSameFile) throw new ProblemError(wrongMedia(file.name, known.name));
    const source = isSameFile ? known : sourceOf(file);
    recording.updateMetadata({ source, ...(known && !isSameFile && { audio: undefined }) });
    this.remember(source, () => file);
    recording.setMedia(file);
    if (!platform.keepsMedia()) return;

    const { release } = recordings.hold(recording);
    this.#copying.value = [...this.copying, source.id];
    const copied = this.#copies
      .then(() => this.#copy(source, file))
      .then(
        (isKept) => (isKept ? undefined : mediaNotKept),
        (error: unknown) => (isPrivateWindow(error) ? privateWindow : mediaNotKept),
      );
    this.#copies = copied;
    copied
      .then((problem) => {
        this.#copying.value = without(this.copying, source.id);
        this.context.changed();
        return !problem || recording.isDeleted ? undefined : recording.send({ type: 'warn', problem });
      })
      .catch((error: unknown) => platform.notify(toProblem(error)))
      .finally(release);
  }

  async copiesEnded(): Promise<void> {
    await this.#copies;
  }

  /** False if there was no room. */
  async #copy(source: Source, file: File): Promise<boolean> {
    const { platform, stores } = this.context;
    if (!(await platform.stores).lasting || (await this.stored(source))) return true;
    if (file.size + Math.min(file.size, HEADROOM_BYTES) > (await platform.freeBytes())) return false;
    await writeMedia(stores.media, source.id, file);
    return true;
  }
}
