import 'fake-indexeddb/auto';
import { clear, createStore } from 'idb-keyval';
import { beforeEach, expect, test } from 'vitest';
import { readDeviceTests, writeDeviceTest } from '../../../src/storage/device-tests.ts';
import { forgetGpuFailures, markGpuInUse, recordGpuFailure } from '../../../src/storage/gpu-history.ts';
import { planDevice } from '../../../src/workers/gpu/choice.page.ts';
import history from '../../fixtures/device-tests/gpu-history-version-1.json';
import slowerGpu from '../../fixtures/device-tests/version-1.json';
import { HARDWARE, scriptBrowser } from './scripted-browser.ts';

let browser;
beforeEach(() => {
  browser = scriptBrowser();
  return clear(createStore('sotto-device-tests', 'tests'));
});

async function choice(model = 'base', device = 'auto') {
  const plan = await planDevice({ model, device });
  return plan.warning?.code ?? (plan.device === 'wasm' && plan.gpu ? 'trial' : plan.device);
}

test('an untested hardware adapter gets a trial, unless memory is short', async () => {
  expect(await choice()).toBe('trial');
  navigator.deviceMemory = 2;
  expect(await choice()).toBe('wasm');
  navigator.deviceMemory = 8;
  browser.adapter = null;
  expect(await choice()).toBe('wasm');
  delete navigator.gpu;
  expect(await choice()).toBe('wasm');
});

test.each([
  { ...HARDWARE, isFallbackAdapter: true },
  { ...HARDWARE, architecture: 'llvmpipe' },
])('a software adapter is never taken, even with a faster result: %o', async (info) => {
  browser.adapter = info;
  await writeDeviceTest({ ...slowerGpu, gpu: `example ${info.architecture}`, speeds: { wasm: 1, webgpu: 9 } });
  expect(await choice()).toBe('wasm');
});

test('a test decides for its own model only', async () => {
  await writeDeviceTest(slowerGpu);
  expect(await readDeviceTests()).toEqual([slowerGpu]);
  await writeDeviceTest({ ...slowerGpu, model: 'small', testedAt: 2e12, speeds: { wasm: 2, webgpu: 3 } });
  expect([await choice('base'), await choice('small'), await choice('tiny')]).toEqual(['wasm', 'webgpu', 'trial']);
});

test('a GPU that failed its test is passed over for every model, and another GPU is not', async () => {
  await writeDeviceTest({ ...slowerGpu, speeds: { wasm: 8 } });
  expect([await choice('base'), await choice('tiny')]).toEqual(['wasm', 'wasm']);
  browser.adapter = { ...HARDWARE, vendor: 'another' };
  expect(await choice()).toBe('trial');
});

test('version 1 of the history is read: a trial holds for its adapter, browser and model', async () => {
  browser.stored.set('sotto.gpu-history', JSON.stringify(history));
  expect([await choice('base'), await choice('tiny')]).toEqual(['webgpu', 'trial']);
  navigator.userAgent = 'Chrome/141.0';
  expect(await choice()).toBe('trial');
  browser.adapter = { ...HARDWARE, vendor: 'broken' };
  expect([await choice(), await choice('base', 'webgpu')]).toEqual(['wasm', 'webgpu']);
  browser.adapter = { ...HARDWARE, vendor: 'crashing' };
  expect([await choice(), await choice('base', 'webgpu')]).toEqual(['wasm', 'webgpu/crashed']);
});

test('a tab that dies on the GPU keeps later jobs off it, until the user asks', async () => {
  await markGpuInUse('example gpu');
  expect(await choice('base', 'webgpu')).toBe('webgpu');
  browser.held.clear();
  expect([await choice('base', 'webgpu'), await choice('tiny')]).toEqual(['webgpu/crashed', 'wasm']);
  forgetGpuFailures();
  expect([await choice('base', 'webgpu'), await choice('tiny')]).toEqual(['webgpu', 'trial']);
});

test.each(['pagehide', 'freeze'])('a tab that goes after %s has not crashed', async (type) => {
  await markGpuInUse('example gpu');
  browser.window.dispatchEvent(new Event(type));
  browser.held.clear();
  expect(await choice()).toBe('trial');
});

test('a later version of the history is left as it is, and a failure still counts for this page', async () => {
  browser.stored.set('sotto.gpu-history', '{"version":2}');
  recordGpuFailure('example gpu');
  expect(await choice()).toBe('wasm');
  expect(browser.stored.get('sotto.gpu-history')).toBe('{"version":2}');
  browser.stored.clear();
  forgetGpuFailures();
});
