import { canShareMemory, threadCount } from '../../site/device.ts';
import type { DeviceTest } from '../../storage/device-tests.ts';
import { fasterDevice } from '../../workers/gpu/choice.page.ts';
import { DEVICE_NAMES } from '../settings/labels.ts';

/** A test's findings, as labels and values. */
export function findingsOf(test: DeviceTest): [string, string][] {
  const { wasm, webgpu } = test.speeds;
  const describe = (speed: number): string => `${speed.toFixed(speed < 1 ? 2 : 1)} × real time`;
  return [
    [DEVICE_NAMES.wasm, describe(wasm)],
    [DEVICE_NAMES.webgpu, webgpu ? describe(webgpu) : `Not timed. ${test.gpuNote ?? ''}`.trim()],
    [`${DEVICE_NAMES.auto} uses`, DEVICE_NAMES[fasterDevice(test)]],
  ];
}

/** The findings with what someone else needs to make sense of them, as plain text. */
export function reportOf(test: DeviceTest, modelName: string): string {
  const lines = [
    ['Model', modelName],
    ...findingsOf(test),
    ['Adapter', test.gpu ?? 'none'],
    ['Processor threads', `${navigator.hardwareConcurrency} (Sotto uses ${canShareMemory() ? threadCount() : 1})`],
    ['Browser', navigator.userAgent],
  ];
  const date = new Date(test.testedAt).toISOString().slice(0, 10);
  return [`Sotto device test, ${date}`, ...lines.map((line) => line.join(': '))].join('\n');
}
