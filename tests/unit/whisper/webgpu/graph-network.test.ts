import * as ort from 'onnxruntime-web';
import { describe, expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../../scripts/build-kernels.ts';
import { readWeights } from '../../../../src/whisper/read-weights.ts';
import { logMel } from '../../../../src/whisper/features.ts';
import { affinityOf } from '../../../../src/whisper/timing/alignment.ts';
import { createWasmNetwork } from '../../../../src/whisper/wasm/network.ts';
import { openGraphNetwork } from '../../../../src/whisper/webgpu/graph-network.ts';
import { randomFloats, randomWeights } from '../../../webgpu/random-weights.ts';
import { largestGap, processorDevice } from '../../../webgpu/reference.ts';
import { correlation } from '../../../../src/whisper/known-input.ts';
import { argmax, filesOf, sentenceSamples, stockOutputs } from '../support.ts';
import { unroundedLogits } from './unrounded-stock.ts';

ort.env.wasm.numThreads = 1;

test("the graphs give the stock Transformers.js model's logits", async () => {
  const prompt = [50258, 50259, 50359, 50363];
  // " Unless to be rather cold"
  const text = [16581, 281, 312, 2831, 3554];
  const features = logMel(sentenceSamples(), 80, 3000);
  const network = await openGraphNetwork(processorDevice(ort), await readWeights(filesOf('tiny')));
  const sequence = (await network.encode(features)).startSequence();
  const steps = [await sequence.feed(prompt)];
  for (const token of text) steps.push(await sequence.feed([token]));
  await network.dispose();

  const stock = await stockOutputs('tiny', sentenceSamples(), [...prompt, ...text]);
  expect(steps.map(argmax)).toEqual(stock.logits.slice(prompt.length - 1).map(argmax));
  const exact = (await unroundedLogits(filesOf('tiny'), features, [...prompt, ...text])).slice(prompt.length - 1);
  steps.forEach((logits, step) => expect(largestGap(logits, exact[step])).toBeLessThan(1e-3));
}, 240_000);

describe('on a small random model', () => {
  const features = randomFloats(60 * 80, 1);
  const tokens = [5, 300, 0, 17, 17, 42];

  test.each([false, true])('the graphs agree with the WASM kernels (per-channel scales: %s)', async (perChannel) => {
    const weights = randomWeights({ perChannel });
    const graphs = await (await openGraphNetwork(processorDevice(ort), weights)).encode(features);
    const kernels = await createWasmNetwork(weights, { module: await compileKernelsInNode() }).encode(features);
    const logits = await graphs.startSequence().feed(tokens);
    expect(correlation(logits, await kernels.startSequence().feed(tokens))).toBeGreaterThan(0.999);
    const pooled = async (audio) =>
      affinityOf({ values: await audio.attend(tokens), rows: tokens.length, positions: 30 }, 0, 30).values;
    expect(correlation(await pooled(graphs), await pooled(kernels))).toBeGreaterThan(0.99);
  });

  test('a fork goes its own way, and outlives the sequence that it came from', async () => {
    const audio = await (await openGraphNetwork(processorDevice(ort), randomWeights())).encode(features);
    const sequence = audio.startSequence();
    for (const token of tokens.slice(0, -2)) await sequence.feed([token]);
    const fork = sequence.fork();
    await sequence.feed([9]);
    sequence.dispose();
    const whole = await audio.startSequence().feed(tokens);
    expect(largestGap(await fork.feed(tokens.slice(-2)), whole)).toBeLessThan(1e-4);
  });

  test('every result of every run is disposed', async () => {
    const results = [];
    const device = processorDevice(ort);
    device.guard = async (work) => {
      const result = await work();
      if (result.constructor === Object) results.push(...Object.values(result));
      return result;
    };
    const audio = await (await openGraphNetwork(device, randomWeights())).encode(features);
    const sequence = audio.startSequence();
    await sequence.feed(tokens);
    await sequence.fork().feedAndPick([1], new Float32Array(301), 200);
    await audio.attend(tokens);
    expect(results.some((tensor) => tensor.location === 'cpu')).toBe(true);
    audio.dispose();
    expect(results.filter((tensor) => tensor.location !== 'none')).toEqual([]);
  });
});
