import 'fake-indexeddb/auto';
import { clear, createStore } from 'idb-keyval';
import { beforeEach, expect, test, vi } from 'vitest';
import { readDeviceTests, writeDeviceTest } from '../../../src/storage/device-tests.ts';
import { preferredDevice } from '../../../src/workers/gpu/choice.page.ts';
import slowerGpu from '../../fixtures/device-tests/version-1.json';

const HARDWARE = { vendor: 'example', architecture: 'gpu', isFallbackAdapter: false };
const offerAdapter = (info) => vi.stubGlobal('navigator', { gpu: { requestAdapter: async () => info && { info } } });

beforeEach(() => clear(createStore('sotto-device-tests', 'tests')));

test('an untested hardware adapter is taken, and no adapter is not', async () => {
  offerAdapter(HARDWARE);
  expect(await preferredDevice('base')).toBe('webgpu');
  offerAdapter(null);
  expect(await preferredDevice('base')).toBe('wasm');
  vi.stubGlobal('navigator', {});
  expect(await preferredDevice('base')).toBe('wasm');
});

test.each([
  { ...HARDWARE, isFallbackAdapter: true },
  { ...HARDWARE, architecture: 'llvmpipe' },
])('a software adapter is never taken, even with a faster result: %o', async (info) => {
  offerAdapter(info);
  await writeDeviceTest({ ...slowerGpu, gpu: `example ${info.architecture}`, speeds: { wasm: 1, webgpu: 9 } });
  expect(await preferredDevice('base')).toBe('wasm');
});

test("a model's own test decides, and the latest decides for other models", async () => {
  offerAdapter(HARDWARE);
  await writeDeviceTest(slowerGpu);
  expect(await readDeviceTests()).toEqual([slowerGpu]);
  expect([await preferredDevice('base'), await preferredDevice('tiny')]).toEqual(['wasm', 'wasm']);
  await writeDeviceTest({ ...slowerGpu, model: 'small', testedAt: 2e12, speeds: { wasm: 2, webgpu: 3 } });
  expect([await preferredDevice('base'), await preferredDevice('tiny')]).toEqual(['wasm', 'webgpu']);
});

test('a GPU that failed its test is passed over, and another GPU is not', async () => {
  await writeDeviceTest({ ...slowerGpu, speeds: { wasm: 8 } });
  offerAdapter(HARDWARE);
  expect(await preferredDevice('base')).toBe('wasm');
  offerAdapter({ ...HARDWARE, vendor: 'another' });
  expect(await preferredDevice('base')).toBe('webgpu');
});
