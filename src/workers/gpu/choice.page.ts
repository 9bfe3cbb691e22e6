/** Which device a job starts on, from the setting and from what is known of the GPU. */
import type { JobOptions } from '../../pipeline/job.ts';
import type { Problem } from '../../problems/problem.ts';
import { gpuCrashedPage } from '../../problems/webgpu.ts';
import { hasLittleMemory } from '../../site/device.ts';
import { readDeviceTests, type DeviceTest } from '../../storage/device-tests.ts';
import { gpuFailure, readGpuHistory } from '../../storage/gpu-history.ts';
import type { Device } from '../../transcript/model.ts';
import { findGpu } from './adapter.shared.ts';

export interface DevicePlan {
  model: string;
  device: Device;
  /** The adapter's name, if the job uses it or may try it. On `wasm`, that means that a trial is due. */
  gpu?: string;
  /** What the GPU is held to, where a trial chose it. */
  wasmWindowSeconds?: number;
  warning?: Problem;
}

export function fasterDevice({ speeds }: DeviceTest): Device {
  return (speeds.webgpu ?? 0) > speeds.wasm ? 'webgpu' : 'wasm';
}

export function browserName(): string {
  return /(Firefox|Chrome|Version)\/\d+/.exec(navigator.userAgent)?.[0] ?? '';
}

/** `auto` takes the GPU only once it has proved faster with this model, and never after it has failed. */
export async function planDevice({ model, device }: Pick<JobOptions, 'model' | 'device'>): Promise<DevicePlan> {
  const processor: DevicePlan = { model, device: 'wasm' };
  if (device === 'wasm') return processor;
  const adapter = await findGpu();
  const gpu = adapter?.name;
  const failure = gpu === undefined ? undefined : await gpuFailure(gpu);
  // A failure that a job can recover from is cheap to meet again. A crash is not.
  if (device === 'webgpu')
    return failure === 'crash' ? { ...processor, warning: gpuCrashedPage } : { model, device, gpu };
  if (!adapter || adapter.isSoftware || failure) return processor;

  const browser = browserName();
  const trial = readGpuHistory().trials.find(
    (one) => one.gpu === gpu && one.browser === browser && one.model === model,
  );
  if (trial?.faster === 'webgpu') return { model, device: 'webgpu', gpu, wasmWindowSeconds: trial.wasmWindowSeconds };
  if (trial) return processor;

  const tests = (await readDeviceTests()).filter((test) => test.gpu === gpu);
  const test = tests.find((candidate) => candidate.model === model);
  if (test) return fasterDevice(test) === 'webgpu' ? { model, device: 'webgpu', gpu } : processor;
  const failedLatestTest = tests.length > 0 && tests[0].speeds.webgpu === undefined;
  // A trial holds the model twice over.
  return failedLatestTest || hasLittleMemory() ? processor : { ...processor, gpu };
}
