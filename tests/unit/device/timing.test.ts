import { expect, test } from 'vitest';
import { timeDevices } from '../../../src/app/device/time-devices.ts';
import { gpuAnswerWrong, leftTheGpu } from '../../../src/problems/engine.ts';

const HARDWARE = { name: 'example gpu', isSoftware: false };
const done = (transcribeSeconds) => ({ type: 'done', durationSeconds: 12, timing: { transcribeSeconds } });

/** Each device's runs, as the events that they give. */
function rig(gpu, webgpuRuns) {
  const runs = { wasm: [[done(6)], [done(4)]], webgpu: webgpuRuns };
  return {
    gpu,
    async *transcribe(device) {
      for (const event of runs[device].shift()) {
        if (event instanceof Error) throw event;
        yield event;
      }
    },
  };
}

test("a device's slow first run does not count against it", async () => {
  const { speeds, gpu } = await timeDevices('base', rig(HARDWARE, [[done(30)], [done(1)]]));
  expect([speeds, gpu]).toEqual([{ wasm: 3, webgpu: 12 }, 'example gpu']);
});

test.each([
  [undefined, 'no graphics card'],
  [{ ...HARDWARE, isSoftware: true }, 'in software'],
  [HARDWARE, 'wrong answer'],
])('a missing, software or failing GPU gets no speed: %o', async (gpu, reason) => {
  const fallback = [{ type: 'warning', problem: leftTheGpu(gpuAnswerWrong.cause) }, done(1)];
  const { speeds, gpuNote } = await timeDevices('base', rig(gpu, [fallback, fallback]));
  expect(speeds).toEqual({ wasm: 3 });
  expect(gpuNote).toContain(reason);
});

test('cancelling is not held against the GPU', async () => {
  const cancelled = new DOMException('Cancelled', 'AbortError');
  await expect(timeDevices('base', rig(HARDWARE, [[cancelled]]))).rejects.toBe(cancelled);
});
