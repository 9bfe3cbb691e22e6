import type { DeviceChoice, JobOptions } from '../../pipeline/job.ts';
import type { Recording } from '../../workspace/recording.ts';
import { workspace } from '../platform/workspace.ts';
import { orExplain } from '../recording/editing.ts';
import { changeSettings } from '../settings/settings.svelte.ts';
import { goTo, recordingLink } from '../ui/route.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';

export const cancelJob = (id: string): void => void workspace.send(id, { type: 'stop-job' }).catch(showError);
export const continueJob = (id: string): void => void workspace.send(id, { type: 'continue-job' }).catch(showError);
export const endJob = (id: string): void => void workspace.send(id, { type: 'end-job' }).catch(showError);

/** The job goes on from its last window on the new device, which later jobs use too. */
export function changeDevice(recording: Recording, device: DeviceChoice): void {
  changeSettings({ device });
  orExplain(() => recording.updateMetadata({ options: { ...recording.options, device } }));
  recording.interruptJob();
}

export async function transcribeAgain(recording: Recording, options: JobOptions): Promise<void> {
  const id = await workspace.transcribeAgain(recording, options);
  if (id !== recording.id) goTo(recordingLink(id));
}
