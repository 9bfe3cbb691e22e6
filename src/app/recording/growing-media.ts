import { mediaNotKept } from '../../problems/library.ts';
import { deleteMedia, sourceOf, writeMediaPart } from '../../storage/library/media.ts';
import type { Source } from '../../storage/library/schema.ts';
import { stores } from '../library/library.svelte.ts';
import { rememberChosenFile } from '../library/media-files.ts';
import { keepsMedia } from '../settings/settings.svelte.ts';
import type { Recording } from './recording.svelte.ts';

/** The media of a recording that is still being made. After a crash, the library has every part that was stored. */
export class GrowingMedia {
  readonly #parts: Blob[] = [];
  readonly #source: Source;
  #keeps = keepsMedia.value;
  #storing = Promise.resolve();

  constructor(
    private readonly recording: Recording,
    { name, type }: Pick<Source, 'name' | 'type'>,
  ) {
    this.#source = sourceOf(new File([], name, { type }));
  }

  append(part: Blob): void {
    this.replace(this.#parts.length, part);
  }

  /** For a header that states the file's length. */
  replace(index: number, part: Blob): void {
    this.#parts[index] = part;
    const size = this.#parts.reduce((sum, { size }) => sum + size, 0);
    this.#storing = this.#storing.then(async () => {
      if (this.#keeps) await this.#store(index, part);
      this.recording.amend({ source: { ...this.#source, size } });
    });
  }

  /** Makes the whole playable. */
  async finish(): Promise<void> {
    await this.#storing;
    if (this.#parts.length === 0) return;
    this.recording.media = new File(this.#parts, this.#source.name, { type: this.#source.type });
    rememberChosenFile(this.#source, this.recording.media);
  }

  async #store(index: number, part: Blob): Promise<void> {
    const { media } = await stores;
    try {
      // The stored part lies on disk, so the one in memory can go.
      const stored = await writeMediaPart(media, this.#source.id, index, part);
      if (this.#parts[index] === part) this.#parts[index] = stored;
    } catch {
      this.#keeps = false;
      this.recording.warn(mediaNotKept);
      await deleteMedia(media, this.#source.id).catch(() => undefined);
    }
  }
}
