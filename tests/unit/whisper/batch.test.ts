import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { Batcher } from '../../../src/whisper/wasm/batcher.ts';
import { createWasmNetwork } from '../../../src/whisper/wasm/network.ts';
import { randomFloats, randomWeights } from '../../webgpu/random-weights.ts';

test('windows and their beams give the same logits in a batch as alone, to the bit', async () => {
  const network = createWasmNetwork(randomWeights(), { module: await compileKernelsInNode() }, 4);
  async function decode({ seed, positions, feeds }) {
    const audio = await network.encode(randomFloats(2 * positions * 80, seed));
    const beams = [audio.startSequence()];
    const logits = [];
    for (const tokens of feeds) {
      const fed = await Promise.all(beams.map((beam, index) => beam.feed([index, ...tokens])));
      logits.push(...fed.map((values) => values.slice()));
      beams.push(beams[0].fork());
    }
    for (const beam of beams) beam.dispose();
    audio.dispose();
    return logits;
  }
  const feeds = fc.array(fc.array(fc.nat(300), { maxLength: 9 }), { minLength: 1, maxLength: 5 });
  const window = fc.record({ seed: fc.nat(), positions: fc.integer({ min: 2, max: 50 }), feeds });
  await fc.assert(
    fc.asyncProperty(fc.array(window, { minLength: 2, maxLength: 4 }), async (windows) => {
      const alone = [];
      for (const one of windows) alone.push(await decode(one));
      expect(await Promise.all(windows.map(decode))).toEqual(alone);
    }),
    { numRuns: 15 },
  );
});

test('requests are answered together, without waiting for an idle client, and all hear of a failure', async () => {
  const batches = [];
  const batcher = new Batcher((requests) => (batches.push(requests), requests.map((request) => request.length)));
  const [first, second, idle] = [{}, {}, {}];
  for (const client of [first, second, idle]) batcher.join(client);
  expect(await Promise.all([batcher.ask(first, 'a'), batcher.ask(second, 'bb')])).toEqual([1, 2]);
  expect(batches).toEqual([['a', 'bb']]);
  const outcomes = await Promise.allSettled([batcher.ask(first, 'a'), batcher.ask(second, undefined)]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
});
