import type * as Assets from '../harness/assets.ts';
import { expect, test } from '../support/test.ts';

test('both ONNX runtimes start from stored parts, in an isolated page', async ({ openHarness }) => {
  const harness = await openHarness<typeof Assets>('assets');
  const result = await harness.run(async ({ loadOnnxRuntime, readAsset }) => {
    const outputs = [];
    for (const device of ['wasm', 'webgpu'] as const) {
      const { InferenceSession } = await loadOnnxRuntime(device);
      const model = await readAsset('vad', 'silero_vad_v6.onnx');
      outputs.push((await InferenceSession.create(model, { executionProviders: ['wasm'] })).outputNames);
    }
    return { outputs, crossOriginIsolated };
  });
  expect(result).toEqual({ outputs: Array(2).fill(['output', 'stateN']), crossOriginIsolated: true });
});
