import type { DeviceChoice, JobOptions } from '../../pipeline/job.ts';
import type { Job } from '../../storage/library/schema.ts';
import { emptyTranscript } from '../../transcript/model.ts';
import { changeRecording, createRecording } from '../recording/held-recordings.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import { changeSettings } from '../settings/settings.svelte.ts';
import { goTo, recordingLink } from '../ui/route.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { queue } from './queue.svelte.ts';

export const NEW_JOB: Job = { state: 'queued', doneSeconds: 0 };

function setState(id: string, state: Job['state']): void {
  changeRecording(id, (recording) => {
    const { job } = recording.details;
    if (job) recording.amend({ job: { ...job, state, problem: undefined } });
    if (state === 'stopped') queue.interrupt(id);
  }).catch(showError);
}

/** What was done is kept, and `continueJob` goes on from there. */
export const cancelJob = (id: string): void => setState(id, 'stopped');
export const continueJob = (id: string): void => setState(id, 'queued');

/** The job goes on from its last window on the new device, which later jobs use too. */
export function changeDevice(recording: Recording, device: DeviceChoice): void {
  changeSettings({ device });
  recording.amend({ options: { ...recording.options, device } });
  queue.interrupt(recording.id);
}

/** Text that exists is never replaced: the new transcript is a second item, which shares the stored media. */
export async function transcribeAgain(recording: Recording, options: JobOptions): Promise<void> {
  if (recording.transcript.segments.length === 0 && !recording.readOnly) {
    queue.interrupt(recording.id);
    const cleared = recording.saveVoiceprints([]);
    recording.update(() => emptyTranscript(options.task));
    recording.amend({ options, job: NEW_JOB, warnings: [] });
    return cleared;
  }
  const title = `${recording.title} (again)`;
  const again = await createRecording({ title, options, source: recording.details.source, job: NEW_JOB });
  goTo(recordingLink(again.recording.id));
  again.release();
}
