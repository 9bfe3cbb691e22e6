import { OnnxGraph, type Value } from '../../compute/onnx-graph.ts';
import type { WhisperWeights } from '../weights.ts';
import { splitHeads } from './layers.ts';

/**
 * Fused attention keeps its probabilities to itself, so this works them out again for the alignment heads alone.
 * In, for each layer N that has one: the decoder's `queriesN` and the encoder's `audioKeysN`.
 * Out: `attention` [1, 1, tokens, positions]. The heads are summed here, so that only one map is read back.
 */
export function alignmentGraph({ shape }: WhisperWeights): OnnxGraph {
  const { width, decoderHeads, alignmentHeads } = shape;
  const graph = new OnnxGraph('alignment');
  const headWidth = width / decoderHeads;
  const queries: Value[] = [];
  const keys: Value[] = [];

  for (const layer of new Set(alignmentHeads.map(([layer]) => layer))) {
    const inLayer = alignmentHeads.filter(([other]) => other === layer);
    const heads = graph.constant(Int32Array.from(inLayer, ([, head]) => head));
    const layerQueries = graph.input(`queries${layer}`, 'float32', [1, 'tokens', width]);
    const layerKeys = graph.input(`audioKeys${layer}`, 'float32', [1, decoderHeads, 'positions', headWidth]);
    queries.push(graph.node('Gather', [splitHeads(graph, layerQueries, decoderHeads), heads], { axis: 1 }));
    keys.push(graph.node('Gather', [layerKeys, heads], { axis: 1 }));
  }

  const scores = graph.node('MatMul', [
    graph.node('Mul', [graph.node('Concat', queries, { axis: 1 }), graph.scalar(headWidth ** -0.5)]),
    graph.node('Transpose', [graph.node('Concat', keys, { axis: 1 })], { perm: [0, 1, 3, 2] }),
  ]);
  const maps = graph.node('Softmax', [scores], { axis: -1 });
  graph.output('attention', graph.node('ReduceSum', [maps, graph.integers(1)]), 'float32');
  return graph;
}
