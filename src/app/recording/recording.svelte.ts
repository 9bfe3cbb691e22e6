import type { JobOptions } from '../../pipeline/job.ts';
import { toSaveProblem } from '../../problems/library.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { Claim } from '../../storage/library/claim.ts';
import { ItemWriter, type Content, type StoredState } from '../../storage/library/item-writer.ts';
import { loadItem, loadPeaks, summarise, withPeaks } from '../../storage/library/items.ts';
import { replayJournal, writeJournal } from '../../storage/library/journal.ts';
import type { Details } from '../../storage/library/schema.ts';
import type { Store } from '../../storage/library/store.ts';
import type { Transcript } from '../../transcript/model.ts';
import { announce, library } from '../library/library.svelte.ts';
import { findMedia } from '../library/media-files.ts';
import { showError, showProblem } from '../ui/toasts.svelte.ts';
import type { OpenRecording, TranscriptChange } from './open-recording.ts';

/** A library item in memory, shared by the screen, the queue and live captions. Get one from held-recordings. */
export class Recording implements OpenRecording {
  // `start` sets these before anyone is given the recording.
  #content = $state.raw<Content>()!;
  #writer!: ItemWriter;
  readonly #claim: Claim;
  #ownership = new AbortController();
  #loadCount = 0;

  readonly details: Details = $derived(this.#content.details);
  readonly transcript: Transcript = $derived(this.#content.transcript);
  readonly title: string = $derived(this.details.title);
  readonly options: JobOptions = $derived(this.details.options);
  media = $state.raw<File>();
  peaks = $state.raw<Uint8Array>(new Uint8Array());
  readOnly = $state(true);
  /** Live captions are appending to it. */
  live = $state(false);
  readonly transcribing: boolean = $derived(this.live || this.details.job?.state === 'queued');
  /** Why the latest changes are only in memory. */
  saveProblem = $state.raw<Problem>();

  constructor(
    readonly id: string,
    private readonly store: Store,
  ) {
    this.#claim = new Claim(id, {
      gained: () => this.#own().catch(showError),
      losing: () => this.#disown(),
    });
  }

  /** Loads the stored item or, given content, stores a new one. */
  async start(content?: Content): Promise<void> {
    const owned = await this.#claim.tryTake();
    if (!content) return owned ? this.#own() : this.#load();
    this.#adopt(content, { pages: [] });
    this.readOnly = false;
    this.#save(content);
    this.media = await findMedia(content.details.source);
  }

  /** Aborts when another tab takes the item over. */
  get ownership(): AbortSignal {
    return this.#ownership.signal;
  }

  get isSaved(): boolean {
    return this.#writer.isSaved;
  }

  update(change: TranscriptChange): void {
    const transcript = change(this.#content.transcript);
    if (transcript !== this.#content.transcript) this.#save({ ...this.#content, transcript });
  }

  amend(changes: Partial<Omit<Details, 'id'>>): void {
    this.#save({ ...this.#content, details: { ...this.#content.details, ...changes } });
  }

  warn(problem: Problem): void {
    const { warnings } = this.#content.details;
    if (!warnings.some((known) => known.cause === problem.cause)) this.amend({ warnings: [...warnings, problem] });
  }

  addPeaks(startIndex: number, peaks: Uint8Array): void {
    if (this.readOnly) return;
    this.peaks = withPeaks(this.peaks, startIndex, peaks);
    this.#writer.addPeaks(startIndex, peaks);
  }

  addVoiceprints(voiceprints: readonly Voiceprint[]): void {
    if (!this.readOnly) this.#writer.addVoiceprints(voiceprints);
  }

  voiceprints(): Promise<Voiceprint[]> {
    return this.#writer.voiceprints();
  }

  async saveVoiceprints(voiceprints: Voiceprint[]): Promise<void> {
    if (!this.readOnly) await this.#writer.replaceVoiceprints(voiceprints);
  }

  /** Ends when all is saved, or `saveProblem` says why not. */
  flush(): Promise<void> {
    return this.#writer.flush();
  }

  /** For a page that is closing. True if the changes are safe. */
  saveNow(): boolean {
    return this.isSaved || (writeJournal(this.id, this.#writer.unfinishedWrite()) && !this.saveProblem);
  }

  takeOver(): Promise<void> {
    return this.#claim.takeOver();
  }

  /** Shows what the tab that owns the item has saved. */
  async follow(): Promise<void> {
    if (this.readOnly && !this.#claim.isHeld) await this.#load();
  }

  close(): void {
    this.#claim.release();
    library.endOverlay(this.id);
  }

  #save(content: Content): void {
    if (this.readOnly) return;
    this.#content = content;
    this.#writer.save(content);
    library.overlay(summarise(content.details, content.transcript));
  }

  #adopt(content: Content, stored: StoredState): void {
    this.#content = content;
    this.#writer = new ItemWriter(this.store, content, stored, (problem) => {
      this.saveProblem = problem;
      if (!problem) announce({ type: 'changed', id: this.id });
    });
  }

  async #load(): Promise<void> {
    // Changes that could not be saved stay on screen, to be exported.
    if (this.saveProblem) return;
    const count = ++this.#loadCount;
    const { item, pages, transcript } = await loadItem(this.store, this.id);
    const [peaks, media] = await Promise.all([loadPeaks(this.store, this.id), findMedia(item.details.source)]);
    if (count !== this.#loadCount && this.#content) return;
    this.#adopt({ details: item.details, transcript }, { revision: item.revision, pages });
    this.peaks = peaks;
    if (media?.size !== this.media?.size) this.media = media;
  }

  async #own(): Promise<void> {
    await replayJournal(this.store, this.id).catch((error: unknown) => showProblem(toSaveProblem(error)));
    await this.#load();
    if (!this.#claim.isHeld) return;
    this.#ownership = new AbortController();
    this.readOnly = false;
    library.overlay(summarise(this.#content.details, this.#content.transcript));
  }

  async #disown(): Promise<void> {
    if (this.readOnly) return;
    this.#ownership.abort();
    this.readOnly = true;
    await this.flush();
    library.endOverlay(this.id);
  }
}
