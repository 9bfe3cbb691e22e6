import { jobUnfinished, taskInterrupted } from '../problems/job.ts';
import * as problems from '../problems/library.ts';
import { ProblemError, type Problem } from '../problems/problem.ts';
import type { Voiceprint } from '../speakers/types.ts';
import type { Content } from '../storage/library/items.ts';
import { partPrefix } from '../storage/library/keys.ts';
import { loadVoiceprints, peaksPart, voiceprintsPart, withPeaks } from '../storage/library/parts.ts';
import type { Metadata, Version } from '../storage/library/schema.ts';
import { deletionOf, type Changes, type ReadableStore } from '../storage/library/store.ts';
import { NO_HISTORY, record, undoOrRedo, type History } from '../transcript/edits/history.ts';
import { keepHighlights } from '../transcript/edits/keep-highlights.ts';
import type { Transcript } from '../transcript/model.ts';
import { metadataAfter, withWarning, type Command } from './commands.ts';
import type { Context } from './context.ts';
import type { Loaded } from './loading.ts';
import type { Handle } from './open-recordings.ts';
import { Ownership } from './ownership.ts';
import type { TranscriptChange } from './platform.ts';
import { RecordingState, type LiveWriter } from './recording-state.ts';
import { sendToOwner, takeOver } from './requests.ts';
import { Task, TASK_KINDS, type TaskKind } from './task.ts';
import { isBulkChange, MACHINE_TRANSCRIPT, VersionHistory } from './version-history.ts';

export interface EditOptions {
  /** It is undone together with the last edit, as the next letter of a word is. */
  continues?: boolean;
  /** Names a bulk change, such as `Replace all`. The transcript before it is kept as a version. `false` keeps none. */
  snapshot?: string | false;
  /** It moves or replaces times throughout, so it is refused while a job has more to append. */
  needsFinished?: boolean;
}

/**
 * The one object through which a recording changes, whether by a key, a job, a tool or a restore. A command is applied
 * at once and saved soon after, or it throws a ProblemError and changes nothing. Get one from the workspace.
 */
export class Recording extends RecordingState {
  readonly tasks: readonly Task[];
  readonly #ownership: Ownership;
  readonly #versions: VersionHistory;
  #job?: AbortController;

  constructor(
    private readonly context: Context,
    readonly id: string,
  ) {
    super(context.platform);
    this.#versions = new VersionHistory(id, this.cells.versions, () => this.#ownership.writer);
    this.tasks = TASK_KINDS.map((kind) => new Task(context, kind, () => this.#hold()));
    this.#ownership = new Ownership(context, id, this.cells, {
      loaded: (loaded) => this.#show(loaded),
      ended: () => this.#stopWork(),
      heir: () => this.cells.live.value?.moveTo.bind(this.cells.live.value),
    });
  }

  task<Result = unknown>(kind: TaskKind): Task<Result> {
    return this.tasks[TASK_KINDS.indexOf(kind)] as Task<Result>;
  }

  async voiceprints(): Promise<Voiceprint[]> {
    const { voiceprints, isWhole } = await loadVoiceprints(this.view(), this.id);
    if (!isWhole && !this.readOnly) this.warn(problems.partDamaged('voiceprints'));
    return voiceprints;
  }

  loadVersion(version: Version): Promise<Transcript> {
    return this.#versions.load(version);
  }

  // The user's commands.

  /** One step that can be undone. */
  edit(change: TranscriptChange, { continues, snapshot, needsFinished }: EditOptions = {}): void {
    this.#ownership.assertOwner();
    if (this.isDeleted) throw new ProblemError(problems.itemMissing);
    if (needsFinished && this.unfinished) throw new ProblemError(jobUnfinished);
    const before = this.transcript;
    const after = change(before);
    if (after === before) return;
    const isGrowing = this.unfinished;
    this.#versions.keepOriginal(isGrowing ? MACHINE_TRANSCRIPT : 'Earliest version', before, { isGrowing });
    if (snapshot ?? isBulkChange(before, after)) {
      this.#versions.addSnapshot(snapshot ? `Before “${snapshot}”` : 'Before a large edit', before);
    }
    this.cells.history.value = record(this.cells.history.value, { before, after }, continues);
    this.#save({ transcript: after });
  }

  undo(): void {
    this.#step('undo');
  }

  redo(): void {
    this.#step('redo');
  }

  /** An edit like any other, so the text that it replaces is kept. The highlights stay as they are now. */
  async restoreVersion(version: Version): Promise<void> {
    const restored = await this.loadVersion(version);
    // The embedder goes with the stored voiceprints, which have no versions.
    const restore: TranscriptChange = (now) => keepHighlights(now, { ...restored, embedder: now.embedder });
    this.edit(restore, { snapshot: 'Restore a version', needsFinished: true });
  }

  deleteVersion(version: Version): void {
    this.#ownership.assertOwner();
    if (version.kind === 'original' && this.unfinished) throw new ProblemError(jobUnfinished);
    this.#versions.remove(version);
  }

  /** Works in any tab: the owner applies it. Ends once that has tried to save it. */
  send(command: Command): Promise<void> {
    return sendToOwner(this.context, this, this.#ownership, command);
  }

  /** Asks the owner to save and let go. It refuses if that would cost work. */
  takeOver(): Promise<void> {
    return takeOver(this.context, this.id, this.#ownership);
  }

  /** As `send`, for the owner alone. */
  async apply(command: Command): Promise<void> {
    this.#ownership.assertOwner();
    const wouldStopLive = command.type === 'hand-over' || command.type === 'delete';
    if (wouldStopLive && this.live) throw new ProblemError(problems.beingRecorded);
    if (command.type === 'hand-over') {
      if (this.cells.live.value) throw new ProblemError(problems.unsavedElsewhere);
      if (this.tasks.some((task) => task.running)) throw new ProblemError(problems.busyElsewhere);
      return this.#ownership.handOver();
    }
    if (command.type === 'purge') return this.isDeleted ? this.#ownership.purge() : undefined;
    if (command.type === 'end-job' && this.unfinished) this.keepMachineTranscript();
    this.#save({ metadata: metadataAfter(this.metadata, command) });
    if (this.isDeleted) for (const task of this.tasks) task.cancel();
    if (this.isDeleted || !this.transcribing) this.interruptJob();
    await this.flush();
  }

  // Commands for work that the user cannot undo: jobs, live captions and measurements.

  update(change: TranscriptChange): void {
    this.#ownership.assertOwner();
    this.#save({ transcript: change(this.transcript) });
  }

  /** As `update`, for what belongs in the machine transcript too. The change may be called twice. */
  applyJobChange(change: TranscriptChange): void {
    this.update(change);
    this.#versions.followJob(change);
  }

  updateMetadata(changes: Partial<Omit<Metadata, 'id'>>): void {
    this.#save({ metadata: { ...this.metadata, ...changes } });
  }

  warn(problem: Problem): void {
    this.#save({ metadata: withWarning(this.metadata, problem) });
  }

  setMedia(media: File | undefined): void {
    this.cells.media.value = media;
    this.context.changed();
  }

  /** Stores part of the waveform, from peak number `startIndex`. */
  addPeaks(startIndex: number, peaks: Uint8Array): void {
    this.#putParts(peaksPart(this.id, startIndex, peaks));
    this.cells.peaks.value = withPeaks(this.peaks, startIndex, peaks);
  }

  addVoiceprints(voiceprints: readonly Voiceprint[]): void {
    this.#putParts(voiceprintsPart(this.id, voiceprints));
  }

  /** Replaces all of them. */
  async saveVoiceprints(voiceprints: readonly Voiceprint[]): Promise<void> {
    this.#putParts(deletionOf(await this.view().keys(partPrefix(this.id, 'voiceprints'))));
    this.addVoiceprints(voiceprints);
    await this.flush();
  }

  /** The signal aborts when the job must stop: it is cancelled, deleted or interrupted, or the recording changes hands. */
  beginJob(): { signal: AbortSignal; ready: Promise<void> } {
    this.#ownership.assertOwner();
    this.#job = new AbortController();
    return { signal: this.#job.signal, ready: this.#versions.prepareForJob() };
  }

  /** A job that is still queued starts again from its last window. */
  interruptJob(): void {
    this.#job?.abort();
  }

  /** For the end of a job or of live captions. */
  keepMachineTranscript(): void {
    this.#ownership.assertOwner();
    this.#versions.keepOriginal(MACHINE_TRANSCRIPT, this.transcript);
  }

  setLiveWriter(writer: LiveWriter | undefined): void {
    this.cells.live.value = writer;
    this.context.changed();
  }

  // Saving, and what the workspace uses to open and close it.

  get isSaved(): boolean {
    const { writer } = this.#ownership;
    return (writer.isSaved || writer.isStopped) && !this.hasUnsavedSound;
  }

  /** Ends when all is saved, or `saveProblem` says why not. */
  async flush(): Promise<void> {
    await this.cells.live.value?.flush();
    await this.#ownership.writer.flush();
  }

  /** For a page that may close. False if its unsaved changes do not fit in the journal. */
  writeJournal({ isClosing = false } = {}): boolean {
    if (isClosing) this.cells.live.value?.saveLastWords();
    return this.#ownership.writeJournal();
  }

  /** The store with this recording as it is now, saved or not. */
  view(): ReadableStore {
    return this.#ownership.writer.view();
  }

  open(): Promise<void> {
    return this.#ownership.open();
  }

  create(content: Content): void {
    this.#ownership.create(content);
  }

  /** Gives a rescued copy the parts of its original, and the journal entries that it stands for. */
  inherit(parts: Changes, { peaks, versions }: Pick<Loaded, 'peaks' | 'versions'>, journalKeys: string[]): void {
    this.#putParts(parts);
    this.cells.peaks.value = withPeaks(this.peaks, 0, peaks);
    this.cells.versions.value = [...versions, ...this.versions];
    this.#ownership.inheritJournal(journalKeys);
  }

  follow(): Promise<void> {
    return this.#ownership.follow();
  }

  close({ isGone = false } = {}): void {
    this.cells.isGone.value = isGone;
    this.#ownership.close();
  }

  #hold(): Handle {
    this.#ownership.assertOwner();
    return this.context.recordings.hold(this);
  }

  #save({ metadata = this.metadata, transcript = this.transcript }: Partial<Content>): void {
    this.#ownership.assertOwner();
    if (metadata === this.metadata && transcript === this.transcript) return;
    this.cells.metadata.value = metadata;
    this.cells.transcript.value = transcript;
    this.#ownership.save({ metadata, transcript });
  }

  #putParts(parts: Changes): void {
    this.#ownership.assertOwner();
    this.#ownership.writer.putParts(parts);
  }

  #step(direction: keyof History): void {
    this.#ownership.assertOwner();
    const stepped = undoOrRedo(this.cells.history.value, direction, this.transcript);
    this.cells.history.value = stepped?.history ?? NO_HISTORY;
    if (!stepped) throw new ProblemError(problems.cannotUndo);
    this.#save({ transcript: stepped.transcript });
  }

  #show({ content, peaks, versions, media }: Loaded): void {
    if (content.transcript !== this.transcript) this.cells.history.value = NO_HISTORY;
    this.cells.metadata.value = content.metadata;
    this.cells.transcript.value = content.transcript;
    this.cells.peaks.value = peaks;
    this.#versions.reset(versions);
    if (media?.size !== this.media?.size) this.cells.media.value = media;
  }

  #stopWork(): void {
    this.interruptJob();
    for (const task of this.tasks) if (task.running) task.cancel(taskInterrupted);
  }
}
