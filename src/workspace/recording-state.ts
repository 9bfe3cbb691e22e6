import type { JobOptions } from '../pipeline/job.ts';
import type { Problem } from '../problems/problem.ts';
import type { Metadata, Version } from '../storage/library/schema.ts';
import { NO_HISTORY, type History } from '../transcript/edits/history.ts';
import type { Transcript } from '../transcript/model.ts';
import type { Handle } from './open-recordings.ts';
import type { Cell, Platform } from './platform.ts';

/** Live captions that are filling a recording. */
export interface LiveWriter {
  /** Words or sound are still coming. */
  readonly isRunning: boolean;
  /** Why some of the sound is only in memory. */
  readonly soundProblem: Problem | undefined;
  flush(): Promise<void>;
  saveLastWords(): void;
  /** Another tab has taken the recording by force, so the captions go on in a copy. */
  moveTo(copy: Handle): void;
}

export interface RecordingCells {
  metadata: Cell<Metadata>;
  transcript: Cell<Transcript>;
  peaks: Cell<Uint8Array>;
  media: Cell<File | undefined>;
  history: Cell<History>;
  versions: Cell<readonly Version[]>;
  live: Cell<LiveWriter | undefined>;
  isOwner: Cell<boolean>;
  saveProblem: Cell<Problem | undefined>;
  /** It has been purged. */
  isGone: Cell<boolean>;
}

/** What screens read of a recording. All of it is reactive, and only the commands of `Recording` change it. */
export class RecordingState {
  protected readonly cells: RecordingCells;

  constructor({ cell }: Platform) {
    this.cells = {
      // These two are filled before anyone is given the recording.
      metadata: cell(undefined as never),
      transcript: cell(undefined as never),
      peaks: cell(new Uint8Array()),
      media: cell(undefined),
      history: cell(NO_HISTORY),
      versions: cell([]),
      live: cell(undefined),
      isOwner: cell(false),
      saveProblem: cell(undefined),
      isGone: cell(false),
    };
  }

  get metadata(): Metadata {
    return this.cells.metadata.value;
  }

  /** Replaced whole on every change, whether an edit or the job's next window. */
  get transcript(): Transcript {
    return this.cells.transcript.value;
  }

  get title(): string {
    return this.metadata.title;
  }

  /** The options that it was transcribed with. */
  get options(): JobOptions {
    return this.metadata.options;
  }

  /** The track that was read, which need not be the file's default. */
  get audioTrack(): number | undefined {
    return this.metadata.audio?.track ?? this.options.audioTrack;
  }

  /** Absent when it was not kept and the user has not pointed to it again. */
  get media(): File | undefined {
    return this.cells.media.value;
  }

  /** The waveform so far: one byte for each PEAK_SAMPLES samples. */
  get peaks(): Uint8Array {
    return this.cells.peaks.value;
  }

  /** Another tab owns it. */
  get readOnly(): boolean {
    return !this.cells.isOwner.value;
  }

  get isDeleted(): boolean {
    return this.cells.isGone.value || this.metadata.deletedAt !== undefined;
  }

  /** Live captions are appending to it. */
  get live(): boolean {
    return this.cells.live.value?.isRunning ?? false;
  }

  /** A job or live captions are appending to it. */
  get transcribing(): boolean {
    return this.live || this.metadata.job?.state === 'queued';
  }

  /** More may be appended: it is being transcribed, or its job is stopped and can go on. */
  get unfinished(): boolean {
    return this.live || this.metadata.job !== undefined;
  }

  /** Why its latest changes, or some of its sound, are only in memory. */
  get saveProblem(): Problem | undefined {
    return this.cells.saveProblem.value ?? this.cells.live.value?.soundProblem;
  }

  get hasUnsavedSound(): boolean {
    return this.cells.live.value?.soundProblem !== undefined;
  }

  get canUndo(): boolean {
    return !this.readOnly && this.cells.history.value.undo.length > 0;
  }

  get canRedo(): boolean {
    return !this.readOnly && this.cells.history.value.redo.length > 0;
  }

  /** Oldest first. */
  get versions(): readonly Version[] {
    return this.cells.versions.value;
  }
}
