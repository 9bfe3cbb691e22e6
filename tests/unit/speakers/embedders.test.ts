import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as ort from 'onnxruntime-web';
import { describe, expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { speakerSources } from '../../../scripts/speakers/sources.ts';
import { createVoiceprintMaker, MODEL_FILE } from '../../../src/speakers/embedding/embedder.ts';
import { BANDS, filterbank } from '../../../src/speakers/embedding/filterbank.ts';
import { graphNetworks } from '../../../src/speakers/embedding/graph-network.ts';
import { findSpans } from '../../../src/speakers/embedding/spans.ts';
import { wasmNetworks } from '../../../src/speakers/embedding/wasm-network.ts';
import { whisperStem } from '../../../src/speakers/embedding/whisper-stem.ts';
import { xVector } from '../../../src/speakers/embedding/x-vector.ts';
import { dot, resize } from '../../../src/speakers/vectors.ts';
import { requireMirror } from '../../support/mirror.ts';
import { largestGap, processorDevice } from '../../webgpu/reference.ts';
import { sentenceSamples } from '../whisper/support.ts';

requireMirror();
ort.env.wasm.numThreads = 1;
const mirrorFolder = process.env.SOTTO_MODEL_MIRROR;
const bundles = await speakerSources({ mirrorFolder, cacheFolder: '.cache/speakers' });
const kernels = await compileKernelsInNode();
const samples = sentenceSamples();
const speech = [{ startSeconds: 0, endSeconds: 6 }];
const cosine = (a, b) => dot(resize(Float32Array.from(a)), resize(Float32Array.from(b)));
const bundleOf = (embedder) => bundles.find(({ id }) => id === embedder.name);
const makerOf = (embedder, networks = wasmNetworks(kernels)) =>
  createVoiceprintMaker(embedder, readFileSync(bundleOf(embedder).files[MODEL_FILE].path), networks);

function expectAlike(voiceprints, others) {
  expect(voiceprints.length).toBeGreaterThan(3);
  expect(others).toHaveLength(voiceprints.length);
  voiceprints.forEach(({ embedding }, at) => expect(cosine(embedding, others[at].embedding)).toBeGreaterThan(0.995));
}

test('the filterbank is the one that Transformers.js gives WeSpeaker models', async () => {
  const { WeSpeakerFeatureExtractor } = await import('@huggingface/transformers');
  const extractor = new WeSpeakerFeatureExtractor({
    sampling_rate: 16_000,
    num_mel_bins: BANDS,
    fbank_centering_span: 1,
  });
  const { data } = await extractor._extract_fbank_features(samples);
  expect(largestGap(filterbank(samples).subarray(0, data.length), data)).toBeLessThan(0.01);
});

for (const embedder of [whisperStem, xVector]) {
  // The x-vector is there only when the mirror has it.
  describe.runIf(embedder === whisperStem || bundleOf(embedder))(embedder.name, () => {
    test('the kernels agree with the graph in 32-bit floats', async () => {
      const graph = await makerOf(embedder, graphNetworks(processorDevice(ort)));
      expectAlike(await (await makerOf(embedder)).embed(samples, 0, speech), await graph.embed(samples, 0, speech));
    });

    test('a voice is the same at any loudness and at any place in the recording', async () => {
      const maker = await makerOf(embedder);
      const near = await maker.embed(samples, 0, speech);
      const far = await maker.embed(
        samples.map((sample) => sample / 100),
        3600,
        [{ startSeconds: 3600, endSeconds: 3606 }],
      );
      expectAlike(near, far);
      expect(far[1].startSeconds).toBeCloseTo(3600 + near[1].startSeconds);
      expect(await maker.embed(samples, 0, [])).toEqual([]);
      near.forEach(({ traits }, at) => {
        expect(Math.abs(traits.levelDb - 40 - far[at].traits.levelDb)).toBeLessThanOrEqual(1);
        expect(largestGap(traits.cepstrum, far[at].traits.cepstrum)).toBeLessThanOrEqual(1);
      });
    });

    test('two people at once are told from one after the other', async () => {
      const maker = await makerOf(embedder);
      const meanOverlap = async (audio) => {
        const voiceprints = await maker.embed(audio, 0, speech);
        return voiceprints.reduce((sum, { overlap }) => sum + overlap, 0) / voiceprints.length;
      };
      // Played faster, a voice is someone else's.
      const other = samples.map((_, at) => samples[Math.round(1.4 * at + 30_000) % samples.length]);
      const [alone, together] = [
        await meanOverlap(samples),
        await meanOverlap(samples.map((one, at) => one + other[at])),
      ];
      expect(alone).toBeLessThan(0.25);
      expect(together).toBeGreaterThan(0.5);
    });
  });
}

const referencePath = join(mirrorFolder, 'sv_tdnn_tiny.reference.onnx');

test.runIf(existsSync(referencePath))('voiceprints are as alike as a reference conversion finds them', async () => {
  const REACH = 7;
  const reference = await ort.InferenceSession.create(readFileSync(referencePath));
  const voiced = findSpans(samples, speech);
  const features = xVector.features(voiced.samples);
  const expected = [];
  for (const { first, end } of voiced.spans.slice(1, -1)) {
    const span = features.slice((first - REACH) * BANDS, (end + REACH) * BANDS);
    const { embedding } = await reference.run({ feats: new ort.Tensor(span, [1, span.length / BANDS, BANDS]) });
    expected.push(embedding.data);
  }
  const found = (await (await makerOf(xVector)).embed(samples, 0, speech))
    .slice(1, -1)
    .map(({ embedding }) => embedding);
  const cosines = (all) => all.flatMap((a) => all.map((b) => cosine(a, b)));
  expect(expected.length).toBeGreaterThan(2);
  expect(largestGap(cosines(found), cosines(expected))).toBeLessThan(0.02);
});
