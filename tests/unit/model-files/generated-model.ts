/** Writes weights out in the standard model's layout, for the kinds of model that no package supplies. */
import { createHash } from 'node:crypto';
import { OnnxGraph } from '../../../src/compute/onnx-graph.ts';
import { MODEL_FILES } from '../../../src/whisper/model-files.ts';
import { LANGUAGES } from '../../../src/whisper/languages.ts';
import type { WhisperWeights } from '../../../src/whisper/weights.ts';
import { randomWeights, type RandomModel } from '../../webgpu/random-weights.ts';

export interface Layout {
  /** The decoder's weights lie inside its `If` branch rather than around it. */
  insideBranch?: boolean;
  /** Scopes begin with the module's name, the bias is fused first, and the position table has lost its name. */
  optimised?: boolean;
}

export interface Kind extends Partial<RandomModel>, Layout {
  englishOnly?: boolean;
  /** Cantonese, as large-v3 has, which moves every later token up by one. */
  oneMoreLanguage?: boolean;
  tokensAfterTimestamps?: string[];
  config?: object;
  generation?: object;
}

export type Files = Record<string, Uint8Array>;

const WORDS = Object.fromEntries(Array.from({ length: 50_256 }, (_, id) => [`Ġw${id}`, id]));

export const json = (value: unknown) => new TextEncoder().encode(JSON.stringify(value));
export const readerOf = (files: Files) => async (path: string) => files[path];

export function generateModel(kind: Kind = {}): { files: Files; weights: WhisperWeights } {
  const { englishOnly, oneMoreLanguage, tokensAfterTimestamps = [], insideBranch, optimised, ...rest } = kind;
  const { config, generation, ...model } = rest;
  const endOfText = englishOnly ? 50_256 : 50_257;
  const codes = LANGUAGES.map(({ code }) => code)
    .filter((code) => code !== 'yue')
    .concat(oneMoreLanguage ? ['yue'] : []);
  const names = ['endoftext', 'startoftranscript', ...codes, 'translate', 'transcribe', 'startoflm', 'startofprev'];
  const times = Array.from({ length: 1501 }, (_, step) => (step / 50).toFixed(2));
  const added = [...names, 'nospeech', 'notimestamps', ...times]
    .map((name) => `<|${name}|>`)
    .concat(tokensAfterTimestamps);
  const idOf = (name: string) => endOfText + added.indexOf(`<|${name}|>`);
  const weights = randomWeights({ vocabularySize: endOfText + added.length, ...model });
  const { shape } = weights;

  const files = {
    ...writeOnnx(weights, { insideBranch, optimised }),
    [MODEL_FILES.config]: json({
      model_type: 'whisper',
      num_mel_bins: shape.melBins,
      d_model: shape.width,
      encoder_layers: weights.encoder.layers.length,
      decoder_layers: weights.decoder.layers.length,
      encoder_attention_heads: shape.encoderHeads,
      decoder_attention_heads: shape.decoderHeads,
      encoder_ffn_dim: 4 * shape.width,
      decoder_ffn_dim: 4 * shape.width,
      vocab_size: shape.vocabularySize,
      max_source_positions: shape.audioPositions,
      max_target_positions: shape.textPositions,
      eos_token_id: endOfText,
      ...config,
    }),
    [MODEL_FILES.generation]: json({
      alignment_heads: shape.alignmentHeads,
      is_multilingual: !englishOnly,
      ...(!englishOnly && {
        lang_to_id: Object.fromEntries(codes.map((code) => [`<|${code}|>`, idOf(code)])),
        task_to_id: { transcribe: idOf('transcribe'), translate: idOf('translate') },
      }),
      ...generation,
    }),
    [MODEL_FILES.tokenizer]: json({
      added_tokens: added.map((content, index) => ({ id: endOfText + index, content })),
      model: { vocab: WORDS },
    }),
  };
  return { files, weights };
}

/** The two ONNX files, with every tensor and the nodes that name the matrices. They hold no working graph. */
export function writeOnnx(
  { shape, encoder, decoder }: WhisperWeights,
  { insideBranch, optimised }: Layout = {},
): Files {
  const encoderGraph = new OnnxGraph('encoder');
  const toEncoder = writer(encoderGraph, encoderGraph, (name) => name, optimised ? '/encoder' : '', optimised);
  encoder.convolutions.forEach((convolution, index) => toEncoder.pair(`conv${index + 1}`, convolution));
  const positionsName = optimised ? '/embed_positions/Gather_output_0' : 'embed_positions.weight';
  encoderGraph.constant(encoder.positions, [shape.audioPositions, shape.width], positionsName);
  toEncoder.stack(encoder);

  const [decoderGraph, branch] = [new OnnxGraph('decoder'), new OnnxGraph('branch')];
  const holder = insideBranch ? branch : decoderGraph;
  const merged = (name: string) => `model.decoder.${name}_merged_0`;
  const toDecoder = writer(holder, branch, merged, '/model/decoder', optimised);
  toDecoder.matrix(merged('embed_tokens.weight'), decoder.tokens);
  holder.constant(decoder.positions, [shape.textPositions, shape.width], merged('embed_positions.weight'));
  toDecoder.stack(decoder);
  decoderGraph.node('If', ['use_cache_branch'], { then_branch: new OnnxGraph('cached'), else_branch: branch });

  return { [MODEL_FILES.encoder]: encoderGraph.toBytes(), [MODEL_FILES.decoder]: decoderGraph.toBytes() };
}

function writer(tensors: OnnxGraph, nodes: OnnxGraph, fullName, scope: string, optimised?: boolean) {
  let matrixCount = 0;
  function pair(name: string, { weight, gain, bias }) {
    tensors.constant(weight ?? gain, undefined, fullName(`${name}.weight`));
    tensors.constant(bias, undefined, fullName(`${name}.bias`));
  }
  function matrix(name: string, { data, rows, columns, scale, zeroPoint }) {
    const channels = scale.length > 1 ? [scale.length] : [];
    tensors.constant(data, [rows, columns], `${name}_quantized`);
    tensors.constant(scale, channels, `${name}_scale`);
    tensors.constant(data.constructor.from(zeroPoint), channels, `${name}_zero_point`);
  }
  function linear(path: string, { weight, bias }) {
    const stored = `onnx::MatMul_${++matrixCount}`;
    matrix(stored, weight);
    if (bias) tensors.constant(bias, undefined, fullName(`${path.replaceAll('/', '.')}.bias`));
    const name = `${scope}/${path}/${optimised ? 'Gemm_MatMul' : 'MatMul'}_quant`;
    nodes.node('MatMulInteger', ['x', `${stored}_quantized`, 'x_zero_point', `${stored}_zero_point`], {}, name);
  }
  function attention(layer: string, name: string, { norm, query, key, value, output }) {
    pair(`${layer}.${name}_layer_norm`, norm);
    const parts = { q: query, k: key, v: value, out: output };
    for (const [part, weights] of Object.entries(parts)) linear(`${layer}/${name}/${part}_proj`, weights);
  }
  function stack({ layers, norm }) {
    layers.forEach(({ attention: selfAttention, crossAttention, feedForward }, index) => {
      const layer = `layers.${index}`;
      attention(layer, 'self_attn', selfAttention);
      if (crossAttention) attention(layer, 'encoder_attn', crossAttention);
      pair(`${layer}.final_layer_norm`, feedForward.norm);
      linear(`${layer}/fc1`, feedForward.expand);
      linear(`${layer}/fc2`, feedForward.contract);
    });
    pair('layer_norm', norm);
  }
  return { pair, matrix, stack };
}

/** Equal for equal weights. Comparing megabytes value by value would take seconds. */
export function fingerprint(value: unknown): string {
  const hash = createHash('sha256');
  (function add(part) {
    if (ArrayBuffer.isView(part)) hash.update(String(part instanceof Int8Array)).update(part);
    else if (typeof part !== 'object') hash.update(`${part},`);
    else for (const key of Object.keys(part).sort()) add(part[key]);
  })(value);
  return hash.digest('hex');
}

/** An ONNX graph and its branches. */
export const graphsIn = (graph) => [
  graph,
  ...graph.node.flatMap((node) => node.attribute.flatMap(({ g: branch }) => (branch ? graphsIn(branch) : []))),
];
