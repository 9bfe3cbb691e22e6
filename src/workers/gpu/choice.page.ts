import { readDeviceTests, type DeviceTest } from '../../storage/device-tests.ts';
import type { Device } from '../../transcript/model.ts';
import { findGpu } from './adapter.shared.ts';

export function fasterDevice({ speeds }: DeviceTest): Device {
  return (speeds.webgpu ?? 0) > speeds.wasm ? 'webgpu' : 'wasm';
}

/** What `auto` means: a hardware GPU, unless a test of it, for this model or else the latest, found WASM faster. */
export async function preferredDevice(model: string): Promise<Device> {
  const gpu = await findGpu();
  if (!gpu || gpu.isSoftware) return 'wasm';
  const tests = (await readDeviceTests()).filter((test) => test.gpu === gpu.name);
  const test = tests.find((candidate) => candidate.model === model) ?? tests.at(0);
  return test ? fasterDevice(test) : 'webgpu';
}
