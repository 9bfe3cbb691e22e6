import { OnnxGraph, type Value } from '../../compute/onnx-graph.ts';
import type { WhisperWeights } from '../weights.ts';
import { toBlockMatrix } from './block-matrix.ts';
import { addFeedForward, multiply, project, ResidualStream } from './layers.ts';

/** The token table only ever meets one row, so it gains nothing from small blocks and their many scales. */
const TOKEN_BLOCK_SIZE = 128;

/**
 * In: the new tokens' `embeddings` [1, tokens, width]; `length` and `lastIndex` of the sequence with them; and for
 * each layer N, `pastKeysN`, `pastValuesN`, and the encoder's `audioKeysN` and `audioValuesN`.
 * Out: the `logits` after the last token; and for each layer, `keysN` and `valuesN`, which are the next step's past,
 * and the cross-attention's `queriesN` [1, tokens, width].
 */
export function decoderGraph({ shape, decoder }: WhisperWeights): OnnxGraph {
  const graph = new OnnxGraph('decoder');
  const heads = shape.decoderHeads;
  const byHead = (name: string, length: string): Value =>
    graph.input(name, 'float32', [1, heads, length, shape.width / heads]);
  const stream = new ResidualStream(graph, graph.input('embeddings', 'float32', [1, 'tokens', shape.width]));
  const lengths = [graph.input('lastIndex', 'int32', [1]), graph.input('length', 'int32', [1])];
  const nothing = graph.constant(new Float32Array(), [1, 0, shape.width]);

  decoder.layers.forEach(({ attention, crossAttention, feedForward }, layer) => {
    stream.add(attention.norm, (input) => {
      const packed = project(graph, input, attention.query, attention.key, attention.value);
      const past = [byHead(`pastKeys${layer}`, 'past'), byHead(`pastValues${layer}`, 'past')];
      // With a group for each head this is plain attention. It is chosen for being causal with no mask to upload.
      const [mixed, keys, values] = graph.nodeWithResults(
        3,
        'com.microsoft.GroupQueryAttention',
        [packed, '', '', ...past, ...lengths],
        { num_heads: heads, kv_num_heads: heads },
      );
      graph.output(`keys${layer}`, keys, 'float32');
      graph.output(`values${layer}`, values, 'float32');
      return project(graph, mixed, attention.output);
    });
    stream.add(crossAttention.norm, (input) => {
      const queries = project(graph, input, crossAttention.query);
      graph.output(`queries${layer}`, queries, 'float32');
      const audio = [byHead(`audioKeys${layer}`, 'positions'), byHead(`audioValues${layer}`, 'positions')];
      // The audio goes in as a past with nothing new to add. As keys and values, it would be copied at every step.
      // The operator reads a past only if it has results for the next one, which it then leaves unwritten.
      const inputs = [queries, nothing, nothing, '', '', '', ...audio];
      const [mixed] = graph.nodeWithResults(3, 'com.microsoft.MultiHeadAttention', inputs, { num_heads: heads });
      return project(graph, mixed, crossAttention.output);
    });
    addFeedForward(stream, feedForward);
  });

  const lastRow = [graph.integers(-1), graph.integers(shape.textPositions), graph.integers(1)];
  const last = graph.node('Slice', [stream.normalize(decoder.norm), ...lastRow]);
  graph.output('logits', multiply(graph, last, toBlockMatrix([decoder.tokens], 'rows', TOKEN_BLOCK_SIZE)), 'float32');
  return graph;
}
