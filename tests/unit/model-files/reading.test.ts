import { fromBinary, toBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { ModelProtoSchema } from 'onnx-buf';
import { expect, test } from 'vitest';
import { OnnxGraph } from '../../../src/compute/onnx-graph.ts';
import { ProblemError } from '../../../src/problems/problem.ts';
import { checkModel } from '../../../src/whisper/check-model.ts';
import { MODEL_FILES } from '../../../src/whisper/model-files.ts';
import { readWeights } from '../../../src/whisper/read-weights.ts';
import { filesOf } from '../whisper/support.ts';
import { fingerprint, generateModel, graphsIn, json, readerOf } from './generated-model.ts';

const { config, generation, tokenizer, encoder, decoder } = MODEL_FILES;
const { files } = generateModel();
const text = (content: string) => new TextEncoder().encode(content);
const configWith = (changes) => json({ ...JSON.parse(new TextDecoder().decode(files[config])), ...changes });

function edited(file, edit) {
  const model = fromBinary(ModelProtoSchema, file);
  graphsIn(model.graph).forEach(edit);
  return toBinary(ModelProtoSchema, model);
}

function floatModel() {
  const graph = new OnnxGraph('float');
  graph.node('MatMul', ['x', graph.constant(new Float32Array(4), [2, 2])]);
  return graph.toBytes();
}

test('tiny reads the same when its nodes are only numbered', async () => {
  const number = (graph) => graph.node.forEach((node, index) => (node.name = `node_${node.opType}_${index}`));
  const read = async (path) => {
    const file = await filesOf('tiny')(path);
    return path.endsWith('.onnx') ? edited(file, number) : file;
  };
  expect(fingerprint(await readWeights(read))).toBe(fingerprint(await readWeights(filesOf('tiny'))));
});

const moveOut = (graph) => graph.initializer.forEach((tensor) => (tensor.dataLocation = 1));

test.each(
  [
    [config, text('<!doctype html>'), 'not valid JSON'],
    [config, configWith({ model_type: 'wav2vec2' }), 'other than Whisper'],
    [config, configWith({ d_model: undefined }), 'd_model is missing'],
    [config, configWith({ encoder_layers: 1e9 }), 'encoder_layers is missing or wrong'],
    [config, configWith({ decoder_attention_heads: 8 }), 'multiple of 16'],
    [config, configWith({ max_source_positions: 500 }), '30 s'],
    [config, configWith({ tie_word_embeddings: false }), 'tied'],
    [generation, json({ alignment_heads: 'all' }), 'alignment_heads'],
    [tokenizer, json({ added_tokens: [], model: { vocab: {} } }), '<|notimestamps|>'],
    [tokenizer, generateModel({ oneMoreLanguage: true }).files[tokenizer], 'another model'],
    [encoder, text('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'), 'git lfs pull'],
    [encoder, new Uint8Array(), 'not an ONNX model'],
    [encoder, floatModel(), 'not 8-bit'],
    [encoder, edited(files[encoder], moveOut), 'another file'],
    [encoder, files[decoder], 'no conv1.weight'],
    [encoder, generateModel({ melBins: 128 }).files[encoder], 'config.json implies'],
    [decoder, files[decoder].subarray(0, 99_999), 'cut short'],
    [decoder, generateModel({ decoderLayers: 1 }).files[decoder], 'no layers.1'],
  ].map(([path, content, reason]) => ({ path, content, reason })),
)('a bad $path is named: $reason', async (bad) => {
  const error = await checkModel(readerOf({ ...files, [bad.path]: bad.content })).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ProblemError);
  expect(error.problem.cause).toContain(bad.path);
  expect(error.message).toContain(bad.reason);
});

test('an ONNX file that is cut off anywhere is refused by name', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(files[encoder].length - 100), async (length) => {
      const read = readerOf({ ...files, [encoder]: files[encoder].subarray(0, length) });
      await expect(readWeights(read)).rejects.toThrow(encoder);
    }),
    { numRuns: 25 },
  );
});
