/**
 * The stock model's own graphs, with one change: activations are not rounded to 8 bits. That rounding alone moves
 * the logits by tenths, and would hide a small fault.
 */
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import { ModelProtoSchema, NodeProtoSchema } from 'onnx-buf';
import * as ort from 'onnxruntime-web';
import { MODEL_FILES } from '../../../../src/whisper/model-files.ts';
import { graphsIn } from '../../model-files/generated-model.ts';

const node = (opType, input, output, attribute = []) =>
  create(NodeProtoSchema, { opType, input, output: [output], attribute });
const toFloat = (input, output) => node('Cast', [input], output, [{ name: 'to', type: 2, i: 1n }]);

function unrounded(old) {
  const [input, weight, , zeroPoint] = old.input;
  const [output, scale] = old.output;
  if (old.opType === 'DynamicQuantizeLinear') {
    const one = { name: 'value', type: 4, t: { dataType: 1, floatData: [1] } };
    return [node('Identity', [input], output), node('Constant', [], scale, [one])];
  }
  if (!old.opType.endsWith('Integer')) return [old];
  return [
    toFloat(weight, `${output}/weight`),
    toFloat(zeroPoint, `${output}/zero`),
    node('Sub', [`${output}/weight`, `${output}/zero`], `${output}/centred`),
    node(old.opType.replace('Integer', ''), [input, `${output}/centred`], output, old.attribute),
  ];
}

async function runFirstOutput(file, feeds) {
  const model = fromBinary(ModelProtoSchema, file);
  for (const graph of graphsIn(model.graph)) {
    Object.assign(graph, { node: graph.node.flatMap(unrounded), valueInfo: [] });
  }
  const options = { graphOptimizationLevel: 'disabled', logSeverityLevel: 3 };
  const session = await ort.InferenceSession.create(toBinary(ModelProtoSchema, model), options);
  const emptyPast = new ort.Tensor('float32', [], [1, 6, 0, 64]);
  const inputs = Object.fromEntries(session.inputNames.map((name) => [name, feeds[name] ?? emptyPast]));
  const [output] = Object.values(await session.run(inputs, [session.outputNames[0]]));
  await session.release();
  return output;
}

/** Tiny's logits after each token, for 30 s of features laid out as [frames, melBins]. */
export async function unroundedLogits(read, features, tokens) {
  const byBin = features.map((_, at) => features[(at % 3000) * 80 + Math.floor(at / 3000)]);
  const audio = await runFirstOutput(await read(MODEL_FILES.encoder), {
    input_features: new ort.Tensor('float32', byBin, [1, 80, 3000]),
  });
  const { data, dims } = await runFirstOutput(await read(MODEL_FILES.decoder), {
    input_ids: new ort.Tensor('int64', tokens, [1, tokens.length]),
    encoder_hidden_states: audio,
    use_cache_branch: new ort.Tensor('bool', [false]),
  });
  return tokens.map((_, index) => data.subarray(index * dims[2], (index + 1) * dims[2]));
}
