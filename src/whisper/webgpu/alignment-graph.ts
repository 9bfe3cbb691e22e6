import { OnnxGraph, type Value } from '../../compute/onnx-graph.ts';
import type { WhisperWeights } from '../weights.ts';
import { splitHeads } from './layers.ts';

/**
 * Fused attention keeps its probabilities to itself, so this works them out again for the alignment heads alone.
 * In, for each layer N that has one: the decoder's `queriesN` and the encoder's `audioKeysN`.
 * Out: `attention` [1, alignment heads, tokens, positions].
 */
export function alignmentGraph({ shape }: WhisperWeights): OnnxGraph {
  const { width, decoderHeads, alignmentHeads } = shape;
  const graph = new OnnxGraph('alignment');
  const headWidth = width / decoderHeads;
  const queries: Value[] = [];
  const keys: Value[] = [];
  const headsInLayerOrder: number[] = [];

  for (const layer of new Set(alignmentHeads.map(([layer]) => layer))) {
    const indices = [...alignmentHeads.keys()].filter((index) => alignmentHeads[index][0] === layer);
    const heads = graph.constant(Int32Array.from(indices, (index) => alignmentHeads[index][1]));
    const layerQueries = graph.input(`queries${layer}`, 'float32', [1, 'tokens', width]);
    const layerKeys = graph.input(`audioKeys${layer}`, 'float32', [1, decoderHeads, 'positions', headWidth]);
    queries.push(graph.node('Gather', [splitHeads(graph, layerQueries, decoderHeads), heads], { axis: 1 }));
    keys.push(graph.node('Gather', [layerKeys, heads], { axis: 1 }));
    headsInLayerOrder.push(...indices);
  }

  const order = graph.constant(Int32Array.from(alignmentHeads.keys(), (index) => headsInLayerOrder.indexOf(index)));
  const stack = (parts: Value[]): Value =>
    graph.node('Gather', [graph.node('Concat', parts, { axis: 1 }), order], { axis: 1 });
  const scores = graph.node('MatMul', [
    graph.node('Mul', [stack(queries), graph.scalar(headWidth ** -0.5)]),
    graph.node('Transpose', [stack(keys)], { perm: [0, 1, 3, 2] }),
  ]);
  graph.output('attention', graph.node('Softmax', [scores], { axis: -1 }), 'float32');
  return graph;
}
