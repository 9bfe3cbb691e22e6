/** The commands that are plain data, so that any tab can send them to a recording's owner. */
import { endedEarly } from '../problems/job.ts';
import type { Problem } from '../problems/problem.ts';
import type { Metadata } from '../storage/library/schema.ts';
import { formatClock } from '../transcript/clock.ts';

export type MetadataCommand =
  | { type: 'rename'; title: string }
  | { type: 'move'; projectId: string | undefined }
  | { type: 'check'; isChecked: boolean }
  | { type: 'delete' | 'undelete' }
  | { type: 'warn'; problem: Problem }
  /** What was done is kept, and `continue-job` goes on from there. Without a problem, the user cancelled it. */
  | { type: 'stop-job'; problem?: Problem }
  /** `end-job` gives up the rest of the job, and makes the transcript a finished one. */
  | { type: 'continue-job' | 'end-job' };

/** `purge` carries out a deletion for good. `hand-over` asks the owner to save and let go. */
export type Command = MetadataCommand | { type: 'purge' } | { type: 'hand-over' };

export function withWarning(metadata: Metadata, problem: Problem): Metadata {
  const { warnings } = metadata;
  return warnings.some(({ cause }) => cause === problem.cause)
    ? metadata
    : { ...metadata, warnings: [...warnings, problem] };
}

export function metadataAfter(metadata: Metadata, command: MetadataCommand): Metadata {
  const { job } = metadata;
  switch (command.type) {
    case 'rename':
      return { ...metadata, title: command.title };
    case 'move':
      return { ...metadata, projectId: command.projectId };
    case 'check':
      return { ...metadata, isChecked: command.isChecked || undefined };
    case 'delete':
      return { ...metadata, deletedAt: Date.now() };
    case 'undelete':
      return { ...metadata, deletedAt: undefined };
    case 'warn':
      return withWarning(metadata, command.problem);
    case 'stop-job':
      return job ? { ...metadata, job: { ...job, state: 'stopped', problem: command.problem } } : metadata;
    case 'continue-job':
      return job ? { ...metadata, job: { ...job, state: 'queued', problem: undefined } } : metadata;
    case 'end-job':
      return job ? withWarning({ ...metadata, job: undefined }, endedEarly(formatClock(job.doneSeconds))) : metadata;
  }
}
