import { dot, resize } from '../../src/speakers/vectors.ts';
import type * as Speakers from '../harness/speakers.ts';
import { expect, fixturePath, test } from '../support/test.ts';

for (const embedder of ['x-vector', 'whisper-stem'] as const) {
  test(`${embedder} gives the same voiceprints on WebGPU as on WASM`, async ({ openHarness }) => {
    const harness = await openHarness<typeof Speakers>('speakers');
    const best = await harness.run(({ speakerBundle }) => speakerBundle());
    test.skip(embedder === 'x-vector' && best !== embedder, 'The mirror does not have the x-vector.');
    await harness.choose(fixturePath('speech/short.opus'));

    const [wasm, gpu] = await harness.run(async ({ files, openVoiceprintMaker, samplesOf }, embedder) => {
      const samples = await samplesOf(files[0]);
      const results = [];
      for (const device of ['wasm', 'webgpu'] as const) {
        const maker = await openVoiceprintMaker({ device, embedder });
        const voiceprints = await maker.embed(samples, 0, [{ startSeconds: 0, endSeconds: 3 }]);
        results.push({ device: maker.device, embeddings: voiceprints.map(({ embedding }) => [...embedding]) });
        maker.close();
      }
      return results;
    }, embedder);

    expect(gpu.device).toBe('webgpu');
    expect(wasm.embeddings.length).toBeGreaterThan(1);
    wasm.embeddings.forEach((embedding, at) => {
      const [a, b] = [embedding, gpu.embeddings[at]].map((values) => resize(Float32Array.from(values)));
      expect(dot(a, b)).toBeGreaterThan(0.995);
    });
  });
}
