import { OnnxGraph, type Value } from '../../compute/onnx-graph.ts';
import type { Convolution, WhisperWeights } from '../weights.ts';
import { addFeedForward, gelu, project, ResidualStream, splitHeads } from './layers.ts';

const KERNEL_FRAMES = 3;

/**
 * In: `features` [1, frames, melBins], and `positionCount`, which is half the frames.
 * Out, for each decoder layer N: `audioKeysN` and `audioValuesN` [1, heads, positions, headWidth].
 */
export function encoderGraph({ shape, encoder, decoder }: WhisperWeights): OnnxGraph {
  const graph = new OnnxGraph('encoder');
  const features = graph.input('features', 'float32', [1, 'frames', shape.melBins]);
  const positions = graph.node('Slice', [
    graph.weight(encoder.positions, [1, shape.audioPositions, shape.width]),
    graph.integers(0),
    graph.input('positionCount', 'int64', [1]),
    graph.integers(1),
  ]);
  const stream = new ResidualStream(graph, graph.node('Add', [stem(graph, features, encoder.convolutions), positions]));

  for (const { attention, feedForward } of encoder.layers) {
    stream.add(attention.norm, (input) => {
      const packed = project(graph, input, attention.query, attention.key, attention.value);
      const parts = graph.nodeWithResults(3, 'Split', [packed], { axis: 2 });
      const mixed = graph.node('com.microsoft.MultiHeadAttention', parts, { num_heads: shape.encoderHeads });
      return project(graph, mixed, attention.output);
    });
    addFeedForward(stream, feedForward);
  }

  const audio = stream.normalize(encoder.norm);
  decoder.layers.forEach(({ crossAttention: { key, value } }, layer) => {
    graph.output(`audioKeys${layer}`, splitHeads(graph, project(graph, audio, key), shape.decoderHeads), 'float32');
    graph.output(`audioValues${layer}`, splitHeads(graph, project(graph, audio, value), shape.decoderHeads), 'float32');
  });
  return graph;
}

function stem(graph: OnnxGraph, features: Value, [first, second]: [Convolution, Convolution]): Value {
  const swapAxes = (input: Value): Value => graph.node('Transpose', [input], { perm: [0, 2, 1] });
  const convolve = (input: Value, { weight, bias }: Convolution, stride: number): Value => {
    const kernel = graph.weight(weight, [bias.length, weight.length / bias.length / KERNEL_FRAMES, KERNEL_FRAMES]);
    return gelu(graph, graph.node('Conv', [input, kernel, graph.constant(bias)], { pads: [1, 1], strides: [stride] }));
  };
  return swapAxes(convolve(convolve(swapAxes(features), first, 1), second, 2));
}
