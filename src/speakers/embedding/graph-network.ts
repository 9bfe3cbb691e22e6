import { OnnxGraph } from '../../compute/onnx-graph.ts';
import { disposeAll, openSession, readFloats, run, type GraphDevice } from '../../whisper/webgpu/graph-device.ts';
import { floatWeights, type Layer, type OpenNetwork } from './layers.ts';

const ACTIVATIONS = { relu: 'Relu', gelu: 'com.microsoft.Gelu' };

/** ONNX keeps a convolution's taps innermost. */
function convolutionWeights(layer: Layer): Float32Array {
  const { taps, inputs } = layer;
  const values = floatWeights(layer);
  return values.map((_, at) => {
    const place = at % (taps * inputs);
    return values[at - place + (place % taps) * inputs + Math.floor(place / taps)];
  });
}

function graphOf(layers: readonly Layer[]): OnnxGraph {
  const graph = new OnnxGraph('voice');
  const swapAxes = { perm: [0, 2, 1] };
  let value = graph.node('Transpose', [graph.input('rows', 'float32', [1, 'count', layers[0].inputs])], swapAxes);
  for (const layer of layers) {
    const weight = graph.constant(convolutionWeights(layer), [layer.outputs, layer.inputs, layer.taps]);
    const attributes = { kernel_shape: [layer.taps], dilations: [layer.dilation], strides: [layer.stride] };
    value = graph.node('Conv', [value, weight, graph.constant(layer.bias)], attributes);
    if (layer.activation) value = graph.node(ACTIVATIONS[layer.activation], [value]);
  }
  graph.output('result', graph.node('Transpose', [value], swapAxes), 'float32');
  return graph;
}

/** Runs layers as ONNX graphs in 32-bit floats. Their sessions last as long as the device's worker. */
export function graphNetworks(device: GraphDevice): OpenNetwork {
  return async (layers) => {
    const session = await openSession(device, graphOf(layers));
    const { inputs } = layers[0];
    return async (values) => {
      const rows = new device.runtime.Tensor('float32', values, [1, values.length / inputs, inputs]);
      const results = await run(device, session, { rows });
      try {
        return await readFloats(device, results.result);
      } finally {
        disposeAll(results);
      }
    };
  };
}
