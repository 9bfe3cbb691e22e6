import { beforeAll, describe, expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { readWeights } from '../../../src/whisper/read-weights.ts';
import { logMel } from '../../../src/whisper/features.ts';
import { correlation } from '../../../src/whisper/known-input.ts';
import { createWasmNetwork } from '../../../src/whisper/wasm/network.ts';
import { argmax, filesOf, sentenceSamples, stockOutputs } from './support.ts';

const PROMPT = [50258, 50259, 50359, 50363];
// " Unless to be rather cold-hearted and rather selfish is to be"
const TEXT = [16581, 281, 312, 2831, 3554, 12, 25471, 293, 2831, 19074, 307, 281, 312];

describe('against the stock Transformers.js model', () => {
  let stock, features, audio;

  beforeAll(async () => {
    stock = await stockOutputs('base', sentenceSamples(), [...PROMPT, ...TEXT]);
    features = logMel(sentenceSamples(), 80, 3000);
    const network = createWasmNetwork(await readWeights(filesOf('base')), { module: await compileKernelsInNode() });
    audio = await network.encode(features);
  }, 240_000);

  test('the features are the same', () => {
    const gaps = features.map((value, at) => Math.abs(value - stock.features[(at % 80) * 3000 + Math.floor(at / 80)]));
    expect(gaps[argmax(gaps)]).toBeLessThan(1e-4);
  });

  test('the logits agree at every step', async () => {
    const sequence = audio.startSequence();
    const steps = [(await sequence.feed(PROMPT)).slice()];
    for (const token of TEXT) steps.push((await sequence.feed([token])).slice());
    const expected = stock.logits.slice(PROMPT.length - 1);
    // Most of the gap is the stock graph's: it rounds activations on one scale for a whole tensor, not one for each row.
    steps.forEach((logits, step) => expect(correlation(logits, expected[step])).toBeGreaterThan(0.95));
    const agreed = steps.filter((logits, step) => argmax(logits) === argmax(expected[step]));
    expect(agreed.length).toBeGreaterThanOrEqual(steps.length - 1);
  });

  test('one pass, single steps and a fork give the same logits', async () => {
    const whole = await audio.startSequence().feed([...PROMPT, ...TEXT]);
    const stepped = audio.startSequence();
    for (const token of [...PROMPT, ...TEXT.slice(0, -1)]) await stepped.feed([token]);
    const fork = stepped.fork();
    await stepped.feed([13]);
    expect(await fork.feed(TEXT.slice(-1))).toEqual(whole);
  });
});
