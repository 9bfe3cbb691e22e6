import { Machine } from '../../compute/machine.ts';
import { multiply, packFloats, packLinears, type PackedMatrix } from '../../compute/matrix.ts';
import { floatWeights, type Layer, type OpenNetwork } from './layers.ts';

const MAXIMUM_BYTES = 192 * 2 ** 20;

function pack(machine: Machine, layer: Layer): PackedMatrix {
  const { weight, scale, bias, outputs, taps, inputs } = layer;
  if (weight instanceof Int16Array) return packFloats(machine, floatWeights(layer), bias);
  const depth = taps * inputs;
  const data = new Int8Array(weight.length);
  for (let output = 0; output < outputs; output++) {
    for (let at = 0; at < depth; at++) data[at * outputs + output] = weight[output * depth + at];
  }
  return packLinears(machine, {
    weight: { data, rows: depth, columns: outputs, scale, zeroPoint: Int32Array.of(0) },
    bias,
  });
}

/** Lays each output row's taps side by side, which they already are unless the layer is dilated. */
function gatherTaps(machine: Machine, layer: Layer, input: number, rows: number): { input: number; inputStep: number } {
  const { inputs, taps, dilation, stride } = layer;
  if (dilation === 1) return { input, inputStep: stride * inputs };
  const gathered = machine.workspace('taps', rows * taps * inputs * 4);
  const source = machine.floats(input, ((rows - 1) * stride + (taps - 1) * dilation + 1) * inputs);
  const target = machine.floats(gathered, rows * taps * inputs);
  for (let row = 0; row < rows; row++) {
    for (let tap = 0; tap < taps; tap++) {
      const from = (row * stride + tap * dilation) * inputs;
      target.set(source.subarray(from, from + inputs), (row * taps + tap) * inputs);
    }
  }
  return { input: gathered, inputStep: taps * inputs };
}

/** Runs layers on Sotto's SIMD kernels, on the calling thread. Inputs and outputs come in multiples of 16. */
export function wasmNetworks(kernels: WebAssembly.Module): OpenNetwork {
  const machine = new Machine({ module: kernels, maximumBytes: MAXIMUM_BYTES });
  return async (layers) => {
    const matrices = layers.map((layer) => pack(machine, layer));
    const widest = Math.max(layers[0].inputs, ...layers.map((layer) => layer.outputs));
    return async (values) => {
      let rows = values.length / layers[0].inputs;
      const address = machine.workspace('rows', rows * widest * 4);
      machine.floats(address, values.length).set(values);
      layers.forEach((layer, index) => {
        rows = Math.floor((rows - 1 - (layer.taps - 1) * layer.dilation) / layer.stride) + 1;
        const taps = gatherTaps(machine, layer, address, rows);
        multiply(machine, matrices[index], { ...taps, rows, output: address, finish: layer.activation });
      });
      return machine.floats(address, rows * layers[layers.length - 1].outputs).slice();
    };
  };
}
