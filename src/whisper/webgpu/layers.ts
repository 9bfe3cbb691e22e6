import type { OnnxGraph, Value } from '../../compute/onnx-graph.ts';
import type { FeedForward, Linear, Norm } from '../weights.ts';
import { toBlockMatrix, type BlockMatrix } from './block-matrix.ts';

const NORM_EPSILON = { float: 1e-5 };
/** onnxruntime has its tiled product, the fast one for many rows, only for blocks of this size. */
const TILED_BLOCK_SIZE = 32;
const DEFAULT_ZERO_POINT = 128;

/** The running sum through a transformer's layers. Each addition is fused with the layer norm that follows it. */
export class ResidualStream {
  #sum: Value;
  #pending: Value | undefined;

  constructor(
    readonly graph: OnnxGraph,
    start: Value,
  ) {
    this.#sum = start;
  }

  /** Adds what `layer` makes of the normalised stream. */
  add(norm: Norm, layer: (normalized: Value) => Value): void {
    this.#pending = layer(this.normalize(norm));
  }

  normalize({ gain, bias }: Norm): Value {
    const { graph } = this;
    const parameters = [graph.constant(gain), graph.constant(bias)];
    if (!this.#pending) return graph.node('LayerNormalization', [this.#sum, ...parameters], { epsilon: NORM_EPSILON });
    const inputs = [this.#pending, this.#sum, ...parameters];
    const [normalized, , , sum] = graph.nodeWithResults(4, 'com.microsoft.SkipLayerNormalization', inputs, {
      epsilon: NORM_EPSILON,
    });
    this.#sum = sum;
    this.#pending = undefined;
    return normalized;
  }
}

export function multiply(graph: OnnxGraph, input: Value, matrix: BlockMatrix, bias?: Float32Array): Value {
  const { inputs, outputs, blockSize, data, scales, zeroPoints } = matrix;
  const blocks = scales.length / outputs;
  const isSymmetric = zeroPoints.every((zeroPoint) => zeroPoint === DEFAULT_ZERO_POINT);
  return graph.node(
    'com.microsoft.MatMulNBits',
    [
      input,
      graph.weight(data, [outputs, blocks, blockSize]),
      graph.weight(scales, [outputs, blocks]),
      isSymmetric ? '' : graph.weight(zeroPoints, [outputs, blocks]),
      '',
      bias ? graph.constant(bias) : '',
    ],
    { K: inputs, N: outputs, bits: 8, block_size: blockSize },
  );
}

/** One product for all the layers, with their outputs side by side. */
export function project(graph: OnnxGraph, input: Value, ...layers: Linear[]): Value {
  const weights = layers.map((layer) => layer.weight);
  const matrix = toBlockMatrix(weights, 'columns', TILED_BLOCK_SIZE);
  const bias = new Float32Array(matrix.outputs);
  let offset = 0;
  for (const layer of layers) {
    bias.set(layer.bias ?? [], offset);
    offset += layer.weight.columns;
  }
  return multiply(graph, input, matrix, bias);
}

export function gelu(graph: OnnxGraph, input: Value): Value {
  return graph.node('com.microsoft.Gelu', [input]);
}

export function addFeedForward(stream: ResidualStream, { norm, expand, contract }: FeedForward): void {
  const { graph } = stream;
  stream.add(norm, (input) => project(graph, gelu(graph, project(graph, input, expand)), contract));
}

/** [1, positions, width] as [1, heads, positions, width / heads]. */
export function splitHeads(graph: OnnxGraph, input: Value, heads: number): Value {
  const split = graph.node('Reshape', [input, graph.integers(0, 0, heads, -1)]);
  return graph.node('Transpose', [split], { perm: [0, 2, 1, 3] });
}
