import type { JobEvent, JobOptions } from '../../pipeline/job.ts';
import type { Device } from '../../transcript/model.ts';
import { completeOfflineOnce } from '../offline/offline.svelte.ts';
import { guardLoad } from './load-guard.ts';
import { recordSpeed } from '../settings/speeds.ts';

/** A shorter job says more about starting up than about the model. */
const MIN_TIMED_SECONDS = 5;

/** Passes a job's events on, while it guards the model's loading, notes its speed and completes the offline set. */
export async function* watchJob(
  events: AsyncIterable<JobEvent>,
  { model }: Pick<JobOptions, 'model'>,
): AsyncGenerator<JobEvent> {
  const endGuard = guardLoad(model);
  const devices = new Set<Device>();
  // Counted from the first words, because a job may be resumed, or cover only a range.
  let startSeconds: number | undefined;
  let audioSeconds = 0;
  try {
    for await (const event of events) {
      if (event.type === 'ready') {
        endGuard();
        devices.add(event.device);
      } else if (event.type === 'window') {
        startSeconds ??= event.segments[0]?.words[0].start;
        audioSeconds = event.doneSeconds - (startSeconds ?? Infinity);
      } else if (event.type === 'done') {
        const isTimed = devices.size === 1 && audioSeconds >= MIN_TIMED_SECONDS && event.timing.transcribeSeconds > 0;
        if (isTimed) recordSpeed(model, [...devices][0], audioSeconds / event.timing.transcribeSeconds);
        completeOfflineOnce(model);
      }
      yield event;
    }
  } finally {
    endGuard();
  }
}
