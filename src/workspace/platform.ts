/** All that the workspace needs from outside. The app supplies the browser's, and tests supply their own. */
import type { Checkpoint, JobEvent, JobOptions } from '../pipeline/job.ts';
import type { Problem } from '../problems/problem.ts';
import type { SpeakerCount, Voiceprint, VoiceprintMaker } from '../speakers/types.ts';
import type { JournalStorage } from '../storage/library/journal.ts';
import type { LibraryStores } from '../storage/library/store.ts';
import type { Transcript } from '../transcript/model.ts';

/** Returns the changed transcript. Segments that it does not touch keep their identity. */
export type TranscriptChange = (transcript: Transcript) => Transcript;

/** Holds a value that screens show. The app's cells are reactive. */
export interface Cell<Value> {
  value: Value;
}

export interface Engine {
  /** The wanted model if this copy of the site has it, or else another. */
  availableModel(wanted: string): Promise<string>;
  transcribe(
    media: File,
    options: JobOptions,
    control: { signal: AbortSignal; resumeFrom?: Checkpoint },
  ): AsyncIterable<JobEvent>;
  /** The change also suits the transcript after later edits. */
  findSpeakers(
    voiceprints: readonly Voiceprint[],
    count: SpeakerCount,
    transcript: Transcript,
    signal: AbortSignal,
  ): Promise<TranscriptChange>;
  openVoiceprintMaker(signal: AbortSignal): Promise<VoiceprintMaker>;
}

export interface Platform {
  stores: Promise<LibraryStores>;
  journalStorage(): JournalStorage;
  /** Absent in a browser without Web Locks. */
  locks?: Pick<LockManager, 'request' | 'query'>;
  /** Reaches the other tabs. */
  channel: Pick<BroadcastChannel, 'postMessage' | 'onmessage'>;
  engine: Engine;
  cell<Value>(initial: Value): Cell<Value>;
  /** Whether the user wants a copy of each recording in the library. */
  keepsMedia(): boolean;
  freeBytes(): Promise<number>;
  /** Tells the user of something that no command of theirs is waiting for. */
  notify(problem: Problem): void;
}
