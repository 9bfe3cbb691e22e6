import type { JobEvent } from '../../pipeline/job.ts';
import { isAbort, ProblemError, toProblem } from '../../problems/problem.ts';
import { noGpu, softwareGpu } from '../../problems/webgpu.ts';
import type { DeviceTest } from '../../storage/device-tests.ts';
import type { Device } from '../../transcript/model.ts';
import type { GpuInfo } from '../../workers/gpu/adapter.shared.ts';

export interface TestRig {
  gpu: GpuInfo | undefined;
  /** Transcribes the sample. */
  transcribe(device: Device): AsyncIterable<JobEvent>;
}

/** The first run pays for compiling kernels and shaders, which a long recording would not notice. */
const RUNS = 2;
/** A job whose GPU fails goes on with WASM, and must not be timed as the GPU's. */
const LEFT_THE_GPU = 'engine/left-the-gpu';

export async function timeDevices(model: string, rig: TestRig): Promise<DeviceTest> {
  const speeds = { wasm: await timeDevice('wasm', rig) };
  const test: DeviceTest = { version: 1, model, testedAt: Date.now(), gpu: rig.gpu?.name, speeds };
  if (!rig.gpu) return { ...test, gpuNote: noGpu.cause };
  if (rig.gpu.isSoftware) return { ...test, gpuNote: softwareGpu.cause };
  try {
    return { ...test, speeds: { ...speeds, webgpu: await timeDevice('webgpu', rig) } };
  } catch (error) {
    if (isAbort(error)) throw error;
    return { ...test, gpuNote: toProblem(error).cause };
  }
}

/** Seconds of audio in each second, in the best run. */
async function timeDevice(device: Device, rig: TestRig): Promise<number> {
  let best = 0;
  for (let run = 0; run < RUNS; run++) {
    for await (const event of rig.transcribe(device)) {
      if (event.type === 'warning' && event.problem.code === LEFT_THE_GPU) throw new ProblemError(event.problem);
      if (event.type === 'done') best = Math.max(best, event.durationSeconds / event.timing.transcribeSeconds);
    }
  }
  return best;
}
