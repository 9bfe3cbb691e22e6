import { DEFAULT_JOB_OPTIONS, type JobEvent } from '../../pipeline/job.ts';
import { ProblemError } from '../../problems/problem.ts';
import { busyForDeviceTest, deviceTestNotKept } from '../../problems/device-test.ts';
import { writeDeviceTest, type DeviceTest } from '../../storage/device-tests.ts';
import { forgetGpuFailures, forgetTrials } from '../../storage/gpu-history.ts';
import type { Device } from '../../transcript/model.ts';
import { transcribeFile } from '../../workers/file-job/transcribe-file.page.ts';
import { findGpu } from '../../workers/gpu/adapter.shared.ts';
import { fetchSample } from '../ui/sample.ts';
import { QUEUE_LOCK } from '../../workspace/queue.ts';
import { recordSpeed } from '../settings/speeds.ts';
import type { TaskStatus } from '../ui/task.ts';
import { showProblem } from '../ui/toasts.svelte.ts';
import { timeDevices } from './time-devices.ts';

const TIMING_TEXTS: Record<Device, string> = { wasm: 'Timing the processor…', webgpu: 'Timing the graphics card…' };

/** Times a model on the bundled sample and keeps the result. Queued jobs wait meanwhile. */
export async function runDeviceTest(
  model: string,
  report: (status: TaskStatus) => void,
  signal: AbortSignal,
): Promise<DeviceTest> {
  const [sample, gpu] = await Promise.all([fetchSample(), findGpu()]);
  async function* transcribe(device: Device): AsyncGenerator<JobEvent> {
    const timing = { text: TIMING_TEXTS[device] };
    report(timing);
    for await (const event of transcribeFile(
      sample,
      { ...DEFAULT_JOB_OPTIONS, model, device, speakers: 'off' },
      { signal },
    )) {
      const fraction = event.type === 'download' ? event.loadedBytes / event.totalBytes : 1;
      report(fraction < 1 ? { text: 'Downloading what the test needs…', fraction } : timing);
      yield event;
    }
  }

  const test = await navigator.locks.request(QUEUE_LOCK, { ifAvailable: true }, (lock) => {
    if (!lock) throw new ProblemError(busyForDeviceTest);
    forgetGpuFailures();
    return timeDevices(model, { gpu, transcribe });
  });
  forgetTrials(model);
  recordSpeed(model, 'wasm', test.speeds.wasm);
  if (test.speeds.webgpu) recordSpeed(model, 'webgpu', test.speeds.webgpu);
  await writeDeviceTest(test).catch(() => showProblem(deviceTestNotKept));
  return test;
}
