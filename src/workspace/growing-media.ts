import { isPrivateWindow, privateWindow, soundNotSaved } from '../problems/library.ts';
import type { Problem } from '../problems/problem.ts';
import { writeMediaPart } from '../storage/library/media-parts.ts';
import { sourceOf } from '../storage/library/media.ts';
import type { Source } from '../storage/library/schema.ts';
import type { Context } from './context.ts';
import type { Cell } from './platform.ts';

/**
 * The sound of a recording that is still being made. Parts are stored in order, so the store always has a playable
 * beginning. A part that it refuses waits in memory, with all after it, and is tried again at each new part.
 */
export class GrowingMedia {
  readonly #parts: Blob[] = [];
  /** Numbers of the parts to store, in order. */
  readonly #unstored = new Set<number>();
  readonly #storedSizes: number[] = [];
  readonly #source: Source;
  readonly #keeps: boolean;
  #storing = Promise.resolve();

  constructor(
    private readonly context: Context,
    { name, type }: Pick<Source, 'name' | 'type'>,
    private readonly problem: Cell<Problem | undefined>,
    /** The source's size is what the next visit will find. */
    private readonly onSource: (source: Source) => void,
  ) {
    this.#source = sourceOf(new File([], name, { type }));
    this.#keeps = context.platform.keepsMedia();
    context.media.remember(this.#source, () => this.file);
    if (!this.#keeps) context.media.setOnlyHere(this.#source, true);
    // Named before any part is stored, so that no tab takes the parts for leftovers.
    onSource(this.#source);
  }

  get file(): File {
    return new File(this.#parts, this.#source.name, { type: this.#source.type });
  }

  append(part: Blob): void {
    this.replace(this.#parts.length, part);
  }

  /** For a header that states the file's length. */
  replace(index: number, part: Blob): void {
    this.#parts[index] = part;
    if (!this.#keeps) return this.#report(this.#parts.map(({ size }) => size));
    this.#unstored.add(index);
    void this.flush();
  }

  /** Ends when every part is stored, or one has been refused. */
  flush(): Promise<void> {
    return (this.#storing = this.#storing.then(() => this.#storeAll()));
  }

  async #storeAll(): Promise<void> {
    if (this.#unstored.size === 0) return;
    try {
      for (const index of this.#unstored) await this.#store(index);
      this.problem.value = undefined;
    } catch (error) {
      this.problem.value = isPrivateWindow(error) ? privateWindow : soundNotSaved;
    }
    this.context.changed();
  }

  async #store(index: number): Promise<void> {
    const part = this.#parts[index];
    const stored = await writeMediaPart(this.context.stores.media, this.#source.id, index, part);
    this.#storedSizes[index] = part.size;
    this.#report(this.#storedSizes);
    if (this.#parts[index] !== part) return;
    // The stored part lies on disk, so the one in memory can go.
    this.#parts[index] = stored;
    this.#unstored.delete(index);
  }

  #report(sizes: number[]): void {
    this.onSource({ ...this.#source, size: sizes.reduce((sum, size) => sum + size, 0) });
  }
}
