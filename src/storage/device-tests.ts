import { createStore, set, values, type UseStore } from 'idb-keyval';
import * as v from 'valibot';

const DeviceTestRecord = v.object({
  version: v.literal(1),
  model: v.string(),
  /** Milliseconds since 1970. */
  testedAt: v.number(),
  /** The adapter's name, if there was one. A result says nothing of another GPU. */
  gpu: v.optional(v.string()),
  /** Seconds of audio in each second. There is none for a GPU that is missing, software or failing. */
  speeds: v.object({ wasm: v.number(), webgpu: v.optional(v.number()) }),
  /** Why the GPU has no speed, as a sentence. */
  gpuNote: v.optional(v.string()),
});

/** What "Test this device" found for one model. */
export type DeviceTest = v.InferOutput<typeof DeviceTestRecord>;

let opened: UseStore | undefined;
const store: UseStore = async (mode, use) => (opened ??= createStore('sotto-device-tests', 'tests'))(mode, use);

/** Each model's last test, the newest first. Where storage is blocked there are none. */
export async function readDeviceTests(): Promise<DeviceTest[]> {
  const records: unknown[] = await values(store).catch(() => []);
  const tests = records.filter((record): record is DeviceTest => v.is(DeviceTestRecord, record));
  return tests.sort((a, b) => b.testedAt - a.testedAt);
}

export function writeDeviceTest(test: DeviceTest): Promise<void> {
  return set(test.model, test, store);
}
