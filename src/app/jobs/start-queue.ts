import { takeCrashedLoad } from '../models/load-guard.ts';
import { withRecording } from '../recording/held-recordings.ts';
import { queue } from './queue.svelte.ts';

/** Resumes what the last page left unfinished, unless loading a model is what ended that page. */
export async function startQueue(): Promise<void> {
  const problem = await takeCrashedLoad();
  const stops = (problem ? queue.waiting : []).map(({ details }) =>
    withRecording(details.id, (recording) => {
      const { job } = recording.details;
      if (job) recording.amend({ job: { ...job, state: 'stopped', problem } });
    }),
  );
  await Promise.allSettled(stops);
  queue.start(async (...job) => (await import('./run-job.ts')).runJob(...job));
}
