import { rescuedAs, rescuedCopy } from '../problems/library.ts';
import { toProblem } from '../problems/problem.ts';
import { loadItem, type Content } from '../storage/library/items.ts';
import { copyOfParts, loadPeaks } from '../storage/library/parts.ts';
import { newId, type Metadata } from '../storage/library/schema.ts';
import type { ReadableStore } from '../storage/library/store.ts';
import { listVersions } from '../storage/library/versions.ts';
import { emptyTranscript, type Transcript } from '../transcript/model.ts';
import type { Context } from './context.ts';
import type { Cell } from './platform.ts';
import { Recording } from './recording.ts';

/** Keeps a recording open until it is released. */
export interface Handle {
  recording: Recording;
  release(): void;
}

export type NewRecording = Pick<Metadata, 'title' | 'options'> & Partial<Omit<Metadata, 'id' | 'createdAt'>>;

interface Entry {
  recording: Recording;
  opened: Promise<void>;
  handleCount: number;
}

/** One Recording for each item in use in this tab, kept for as long as it has a handle or unsaved changes. */
export class OpenRecordings {
  readonly #entries = new Map<string, Entry>();
  readonly #open: Cell<readonly Recording[]>;
  readonly #rescuedKeys = new Set<string>();
  #lastCreatedAt = 0;

  constructor(private readonly context: Context) {
    this.#open = context.platform.cell<readonly Recording[]>([]);
  }

  get all(): readonly Recording[] {
    return this.#open.value;
  }

  find(id: string): Recording | undefined {
    return this.all.find((recording) => recording.id === id);
  }

  async open(id: string): Promise<Handle> {
    const entry = this.#entries.get(id) ?? this.#load(id);
    const handle = this.#handleOf(entry);
    await entry.opened;
    return handle;
  }

  /** Uses a recording that need not be on screen. */
  async use<Result>(id: string, work: (recording: Recording) => Result | Promise<Result>): Promise<Result> {
    const { recording, release } = await this.open(id);
    try {
      return await work(recording);
    } finally {
      release();
    }
  }

  /** A recording as it is now, only to look at. Unlike opening it, this takes it from no other tab. */
  async read(id: string): Promise<Content> {
    const { metadata, transcript } = this.find(id) ?? (await loadItem(this.context.stores.records, id));
    return { metadata, transcript };
  }

  /** Another handle on a recording that is open. */
  hold(recording: Recording): Handle {
    return this.#handleOf(this.#entries.get(recording.id)!);
  }

  create(fields: NewRecording, transcript: Transcript = emptyTranscript(fields.options.task)): Handle {
    // Files added together keep their order.
    this.#lastCreatedAt = Math.max(Date.now(), this.#lastCreatedAt + 1);
    const metadata = { warnings: [], ...fields, id: newId(), createdAt: this.#lastCreatedAt };
    const recording = new Recording(this.context, metadata.id);
    recording.create({ metadata, transcript });
    this.#open.value = [...this.all, recording];
    const opened = this.context.media
      .find(metadata.source)
      .then((media) => recording.setMedia(recording.media ?? media));
    const entry = { recording, opened, handleCount: 0 };
    this.#entries.set(metadata.id, entry);
    return this.#handleOf(entry);
  }

  /** Keeps content that cannot be saved in its own place as a new recording. `view` has the original's other parts. */
  rescue({ metadata, transcript }: Content, view: ReadableStore, journalKeys: string[] = []): Handle {
    const { id, title, job, warnings } = metadata;
    for (const key of journalKeys) this.#rescuedKeys.add(key);
    const fields: NewRecording = {
      ...metadata,
      title: `${title} (rescued)`,
      deletedAt: undefined,
      job: job && { ...job, state: 'stopped' },
      warnings: [rescuedCopy(title), ...warnings.filter(({ code }) => code !== rescuedCopy(title).code)],
    };
    const handle = this.create(fields, transcript);
    const { recording, release } = this.hold(handle.recording);
    const { platform } = this.context;
    platform.notify(rescuedAs(title, recording.title));
    Promise.all([copyOfParts(view, id, recording.id), loadPeaks(view, id), listVersions(view, id)])
      .then(([parts, { peaks }, { versions }]) => recording.inherit(parts, { peaks, versions }, journalKeys))
      .catch((error: unknown) => platform.notify(toProblem(error)))
      .finally(release);
    return handle;
  }

  /** Whether a journal entry has been given to a rescued copy, which removes it once that is safe. */
  isRescuing(journalKey: string): boolean {
    return this.#rescuedKeys.has(journalKey);
  }

  closeIfUnused(id: string): void {
    const entry = this.#entries.get(id);
    if (entry?.handleCount === 0 && entry.recording.isSaved) this.#close(entry, false);
  }

  /** Closes a recording that is no longer in the store, whoever holds it. */
  discard(id: string): void {
    const entry = this.#entries.get(id);
    if (entry) this.#close(entry, true);
  }

  #load(id: string): Entry {
    const recording = new Recording(this.context, id);
    const opened = recording.open().then(
      () => void (this.#open.value = [...this.all, recording]),
      (error: unknown) => {
        this.#close(entry, true);
        throw error;
      },
    );
    const entry: Entry = { recording, opened, handleCount: 0 };
    this.#entries.set(id, entry);
    return entry;
  }

  #handleOf(entry: Entry): Handle {
    const { recording } = entry;
    let isHeld = true;
    entry.handleCount++;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      entry.handleCount--;
      void recording.flush().then(() => this.closeIfUnused(recording.id));
    };
    return { recording, release };
  }

  #close(entry: Entry, isGone: boolean): void {
    const { recording } = entry;
    if (this.#entries.get(recording.id) === entry) this.#entries.delete(recording.id);
    this.#open.value = this.all.filter((other) => other !== recording);
    recording.close({ isGone });
  }
}
