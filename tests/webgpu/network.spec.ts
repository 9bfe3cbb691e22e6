import { join } from 'node:path';
import { gpuSpyScript } from '../../bench/gpu/spy.ts';
import { ROOT } from '../../cli/paths.ts';
import type * as WebGpu from '../harness/webgpu.ts';
import { loadHarness, serveHarness, type Harness } from '../support/harness.ts';
import { expect, test } from '../support/test.ts';

// Compiling shaders is most of the cost on a software adapter, so the tests share one small network.
test.describe.configure({ mode: 'serial' });
let harness: Harness<typeof WebGpu>;
let server;

test.beforeAll(async ({ browser }) => {
  server = await serveHarness(join(ROOT, 'tests/harness/webgpu.ts'));
  const page = await browser.newPage();
  await page.addInitScript(gpuSpyScript());
  harness = await loadHarness(page, server.url);
  await harness.run(async ({ openOnGpu }) => void (globalThis.network = await openOnGpu()));
});

test.afterAll(async () => {
  await harness.page.close();
  await server.close();
});

test('the GPU gives the same numbers as the processor, for long and short passes', async () => {
  const gaps = await harness.run(async ({ openOnProcessor, featuresOf, largestGap }) => {
    // Attention has one shader for 32 rows or more, and another for fewer.
    const prompt = Array.from({ length: 40 }, (_, index) => index * 7);
    async function answers(network) {
      const audio = await network.encode(featuresOf(150));
      const sequence = audio.startSequence();
      const first = await sequence.feed(prompt);
      const fork = sequence.fork();
      const all = [first, await sequence.feed([1]), await fork.feed([2]), await audio.attend(prompt)];
      audio.dispose();
      return all;
    }
    const expected = await answers(await openOnProcessor());
    return (await answers(network)).map((values, index) => largestGap(values, expected[index]));
  });
  expect(gaps).toHaveLength(4);
  for (const gap of gaps) expect(gap).toBeLessThan(1e-4);
});

test('the token is picked on the GPU as it would be from the logits', async () => {
  const { cases, brokenLogit } = await harness.run(async ({ featuresOf, plainCandidates, randomFloats }) => {
    const audio = await network.encode(featuresOf(150));
    const logits = await audio.startSequence().feed([5]);
    const open = new Float32Array(logits.length);
    const masks = [
      open,
      randomFloats(logits.length, 3).map((value) => (value > 0 ? value : -Infinity)),
      open.slice().fill(-Infinity, 0, 700),
      open.slice().fill(-Infinity, 1),
    ];
    const cases = [];
    for (const mask of masks) {
      const picked = await audio.startSequence().feedAndPick([5], mask, 700);
      const expected = plainCandidates(logits, mask, 700);
      cases.push([picked.text, expected.text], [picked.timestamps, expected.timestamps]);
    }
    audio.dispose();
    const broken = await network.encode(featuresOf(150).fill(NaN));
    const { text } = await broken.startSequence().feedAndPick([5], open, 700);
    broken.dispose();
    return { cases, brokenLogit: text.logit };
  });
  for (const [picked, { token, logit, logSumExp }] of cases) {
    expect(picked).toEqual({ token, logit: expect.closeTo(logit, 4), logSumExp: expect.closeTo(logSumExp, 3) });
  }
  expect(brokenLogit).toBeNaN();
});

test('every product and attention runs on the GPU, and a token costs one wait for 32 bytes', async () => {
  const { encoder, step } = await harness.run(async ({ featuresOf }) => {
    takeGpuCounts();
    const audio = await network.encode(featuresOf(150));
    const encoder = takeGpuCounts();
    const sequence = audio.startSequence();
    await sequence.feed([1]);
    takeGpuCounts();
    await sequence.feedAndPick([2], new Float32Array(1001), 700);
    audio.dispose();
    return { encoder, step: takeGpuCounts() };
  });
  const count = ({ dispatches }, name) => dispatches.filter((dispatch) => name.test(dispatch)).length;
  // One encoder layer with 4 products, then keys and values for 2 decoder layers with 6 each, then the logits.
  expect([/^Conv/, /^MatMulNBits/, /^FlashAttention/].map((name) => count(encoder, name))).toEqual([2, 8, 1]);
  expect([/^MatMulNBits/, /^FlashAttentionDecodeQKV/].map((name) => count(step, name))).toEqual([13, 4]);
  // The audio's keys and values are read where they lie: only the two caches of tokens are copied.
  expect(count(step, /^CopyKVCache/)).toBe(2);
  expect(encoder).toMatchObject({ bytesRead: 0, waits: 0 });
  expect(step).toMatchObject({ bytesRead: 32, waits: 1 });
});

test('live buffers do not grow from window to window', async () => {
  const rounds = await harness.run(async ({ featuresOf }) => {
    const rounds = [];
    for (let round = 0; round < 4; round++) {
      for (const frames of [150, 64]) {
        const audio = await network.encode(featuresOf(frames));
        const sequence = audio.startSequence();
        await sequence.feed([1]);
        await sequence.fork().feedAndPick([2], new Float32Array(1001), 700);
        await audio.attend(Array(32).fill(3));
        audio.dispose();
      }
      const { liveBuffers, liveBytes } = takeGpuCounts();
      rounds.push({ liveBuffers, liveBytes });
    }
    return rounds;
  });
  // onnxruntime keeps spent buffers for reuse, and the first round fills that pool.
  expect(rounds[1].liveBuffers).toBeGreaterThan(0);
  expect(rounds.slice(2)).toEqual([rounds[1], rounds[1]]);
});

test('disposing of the network releases the device and its buffers', async () => {
  const outcome = await harness.run(async ({ currentGpu }) => {
    const gpu = await currentGpu();
    await network.dispose();
    return { ...takeGpuCounts(), reason: (await gpu.lost).reason };
  });
  expect(outcome).toMatchObject({ liveBuffers: 0, reason: 'destroyed' });
});

test('when the device is lost, the call under way and later ones reject, and disposal succeeds', async () => {
  const codes = await harness.run(async ({ openOnGpu, currentGpu, featuresOf }) => {
    const network = await openOnGpu();
    const gpu = await currentGpu();
    const work = () => network.encode(featuresOf(64)).then((audio) => audio.startSequence().feed([1]));
    const codeOf = (promise) => promise.then(String, (error) => error.problem?.code);
    const underWay = codeOf(work());
    gpu.destroy();
    const codes = [await underWay, await codeOf(work())];
    await network.dispose();
    return codes;
  });
  expect(codes).toEqual(['webgpu/failed', 'webgpu/failed']);
});

test('a graph with an operator that only the processor has is refused', async ({ openHarness }) => {
  const fresh = await openHarness<typeof WebGpu>('webgpu');
  const message = await fresh.run(async ({ openBareDevice, openSession, OnnxGraph }) => {
    const graph = new OnnxGraph('determinant');
    graph.output('output', graph.node('Det', [graph.input('input', 'float32', [2, 2])]), 'float32');
    return openSession(await openBareDevice(), graph).then(String, (error) => error.message);
  });
  expect(message).toMatch(/fallback to CPU/i);
});
