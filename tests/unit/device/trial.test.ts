/** `auto` with a scripted GPU, in simulated time. Only the workers and the download are stood in for. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { planDevice } from '../../../src/workers/gpu/choice.page.ts';
import { openPlanned } from '../../../src/workers/whisper/planned-recognizer.page.ts';
import { scriptBrowser, sleep } from './scripted-browser.ts';

const WASM_SECONDS = 2;
const WINDOWS = 60;
let browser, gpuWindow, downloads, gpuLoads, workers;

vi.mock('../../../src/storage/device-tests.ts', () => ({ readDeviceTests: async () => [] }));
vi.mock('../../../src/storage/assets/assets.ts', () => ({
  areStored: async () => false,
  ensureBundles: async () => void downloads++,
}));
vi.mock('../../../src/workers/bridge/bridge.shared.ts', () => ({
  connect() {
    let close, device;
    const ended = new Promise((_, reject) => (close = reject));
    ended.catch(() => {});
    const api = {
      load: async (_model, chosen) => ((device = chosen) === 'webgpu' && gpuLoads++, sleep(1)),
      async recognize({ index }) {
        await (device === 'wasm' ? sleep(WASM_SECONDS) : gpuWindow(index));
        return { index, words: Array(60).fill({}) };
      },
    };
    const bridge = {
      closed: false,
      call: (run) => Promise.race([ended, run(api)]),
      close: () => ((bridge.closed = true), close(new DOMException('Closed', 'AbortError'))),
    };
    workers.push(bridge);
    return bridge;
  },
}));

beforeEach(() => {
  browser = scriptBrowser();
  [downloads, gpuLoads, workers] = [0, 0, []];
  vi.stubGlobal('Worker', class {});
  vi.useFakeTimers();
});

afterEach(() => {
  vi.useRealTimers();
  expect(workers.filter(({ closed }) => !closed)).toEqual([]);
  expect([...browser.held]).toEqual([]);
});

/** Runs a job, in which each window must come back once and in order. `slowdown` is against the processor alone. */
async function job(windows = WINDOWS, options = {}) {
  async function run() {
    const startedAt = performance.now();
    const recognizer = await openPlanned(await planDevice({ model: 'base', device: 'auto' }));
    const devices = [recognizer.device];
    for (let index = 0; index < windows; index++) {
      expect((await recognizer.recognize({ index }, options)).index).toBe(index);
      if (recognizer.device !== devices.at(-1)) devices.push(recognizer.device);
    }
    const warnings = recognizer.takeWarnings().map(({ code }) => code);
    recognizer.close();
    return { devices, warnings, slowdown: (performance.now() - startedAt) / 1000 / (1 + windows * WASM_SECONDS) };
  }
  return (await Promise.all([run(), vi.runAllTimersAsync()]))[0];
}

const never = () => new Promise(() => {});
const dies = async () => Promise.reject(new Error('The device was lost.'));

test('a fast GPU takes over in the first long job, and starts the next', async () => {
  gpuWindow = () => sleep(0.5);
  const first = await job();
  expect(first).toMatchObject({ devices: ['wasm', 'webgpu'], warnings: [] });
  expect(first.slowdown).toBeLessThan(0.5);
  expect((await job()).devices).toEqual(['webgpu']);
});

test.each([
  ['a little faster', () => sleep(1.9)],
  ['slow', () => sleep(20)],
  ['hanging', never],
  ['dying', dies],
])('a GPU that is %s costs under one window, and is tried once', async (_, script) => {
  gpuWindow = script;
  const first = await job();
  expect(first).toMatchObject({ devices: ['wasm'], warnings: [] });
  expect(first.slowdown).toBeLessThan(1 + 1 / WINDOWS);
  expect(await job()).toEqual({ devices: ['wasm'], warnings: [], slowdown: 1 });
  expect(gpuLoads).toBe(1);
});

test('slow read-backs settle it without the runtime', async () => {
  browser.readBackSeconds = 0.1;
  expect((await job()).slowdown).toBe(1);
  expect(await planDevice({ model: 'base', device: 'auto' })).toEqual({ model: 'base', device: 'wasm' });
  expect([downloads, gpuLoads]).toEqual([0, 0]);
});

test('a short job, live captions and a metered connection download no runtime, and leave the trial open', async () => {
  gpuWindow = () => sleep(0.5);
  await job(4);
  await job(WINDOWS, { hurried: true });
  navigator.connection = { saveData: true };
  await job();
  expect([downloads, gpuLoads]).toEqual([0, 0]);
  delete navigator.connection;
  expect((await job()).devices).toEqual(['wasm', 'webgpu']);
});

test('a job that ends during the trial ends the trial, and holds nothing against the GPU', async () => {
  gpuWindow = () => sleep(30);
  await job(7);
  expect(gpuLoads).toBe(1);
  gpuWindow = () => sleep(0.5);
  expect((await job()).devices).toEqual(['wasm', 'webgpu']);
});

test.each([
  ['dies', dies, 'engine/left-the-gpu'],
  ['turns slow', () => sleep(10), 'webgpu/slow'],
  ['hangs', never, 'webgpu/slow'],
])('a GPU that won and then %s is left, and not taken again', async (_, later, warning) => {
  gpuWindow = (index) => (index < 20 ? sleep(0.5) : later());
  const first = await job();
  expect(first).toMatchObject({ devices: ['wasm', 'webgpu', 'wasm'], warnings: [warning] });
  expect(first.slowdown).toBeLessThan(1.25);
  expect(await job()).toEqual({ devices: ['wasm'], warnings: [], slowdown: 1 });
});
