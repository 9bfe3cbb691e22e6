import type { JobEvent } from '../pipeline/job.ts';
import type { Summary } from '../storage/library/items.ts';
import type { TimeRange } from '../transcript/model.ts';

/** What a running job shows and does not store. */
export interface Progress {
  stage: 'opening' | 'loading' | 'transcribing' | 'speakers';
  /** Present while the stage waits for files. */
  download?: { loadedBytes: number; totalBytes: number };
  draft: string;
  /** Where the job stood when its pace began to be measured. */
  since?: { atMs: number; doneSeconds: number };
  /** Seconds of the recording done in each second. */
  pace?: number;
}

export const STARTING: Progress = { stage: 'opening', draft: '' };

/** `doneSeconds` is the job's position after the event. */
export function advance(progress: Progress, event: JobEvent, doneSeconds: number, nowMs: number): Progress {
  switch (event.type) {
    case 'download':
      return { ...progress, download: event.loadedBytes < event.totalBytes ? event : undefined };
    case 'opened':
      return { stage: 'loading', draft: '' };
    case 'ready':
      return { stage: 'transcribing', draft: '', since: { atMs: nowMs, doneSeconds } };
    case 'draft':
      return { ...progress, draft: event.text };
    case 'window': {
      const { since } = progress;
      const gainedSeconds = since ? doneSeconds - since.doneSeconds : 0;
      const pace = since && gainedSeconds > 0 ? (gainedSeconds * 1000) / Math.max(1, nowMs - since.atMs) : undefined;
      return { ...progress, draft: '', pace };
    }
    case 'done':
      return { stage: 'speakers', draft: '' };
    default:
      return progress;
  }
}

export type JobItem = Pick<Summary, 'metadata' | 'transcript'>;

/** The part of the recording that a job covers. Its end is 0 while the recording's length is unknown. */
function spanOf({ metadata, transcript }: JobItem): TimeRange {
  const { startSeconds = 0, endSeconds = Infinity } = metadata.options.range ?? {};
  return { startSeconds, endSeconds: Math.min(endSeconds, transcript.duration) };
}

export function positionOf(item: JobItem): number {
  return Math.max(spanOf(item).startSeconds, item.metadata.job?.doneSeconds ?? 0);
}

/** Absent for a file that does not state its length, whose known length is only what has been done. */
export function remainderOf(item: JobItem): { fractionDone: number; secondsToDo: number } | undefined {
  const { startSeconds, endSeconds } = spanOf(item);
  const secondsToDo = endSeconds - positionOf(item);
  return secondsToDo > 0 ? { fractionDone: 1 - secondsToDo / (endSeconds - startSeconds), secondsToDo } : undefined;
}
