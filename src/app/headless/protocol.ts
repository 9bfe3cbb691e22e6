/** What passes between `sotto transcribe` and headless.html. Both ship together, so this is not a public interface. */
import type { LanguagePairs } from '../../marian/model-files.ts';
import type { JobOptions } from '../../pipeline/job.ts';
import type { Problem } from '../../problems/problem.ts';
import type { ExportOptions } from '../../transcript/formats/options.ts';
import type { Transcript } from '../../transcript/model.ts';
import type { Sync } from '../../transcript/sync/find-sync.ts';
import type { SyncOptions } from '../../workers/sync/sync.page.ts';

export interface JobResult {
  /** After a problem, as much as was transcribed before it. */
  transcript: Transcript;
  stageSeconds: Record<string, number>;
  warnings: Problem[];
  problem?: Problem;
}

export interface TranslationRequest {
  language: string;
  /** The model's folder, as the user named it. */
  name: string;
  pairs: LanguagePairs;
  /** The path in MARIAN_FILES of each file in the page's input. */
  roles: string[];
}

export interface HeadlessPage {
  /** Transcribes the file in the page's input. The JobResult comes as JSON, which crosses far faster than objects. */
  transcribe(options: JobOptions): Promise<string>;
  /** Ends the transcription that is running, if any. */
  cancel(): void;
  /** From now on, a model stays loaded between files however long they are apart. */
  stayWarm(): void;
  /** Fits a transcript, given as JSON, to the speech of the file in the page's input. */
  sync(transcript: string, options: SyncOptions): Promise<Sync | { problem: Problem }>;
  /** Translates with the model in the page's input. The transcript goes and comes as JSON, and is then the last one. */
  translate(transcript: string, request: TranslationRequest): Promise<string | { problem: Problem }>;
  /** The last transcript in a format, as base64. */
  export(extension: string, options: Partial<ExportOptions>): Promise<string>;
}

declare global {
  interface Window {
    sotto: HeadlessPage;
    /** Supplied by the command. */
    reportProgress?: (doneSeconds: number, durationSeconds: number, newText: string) => Promise<void>;
  }
}
