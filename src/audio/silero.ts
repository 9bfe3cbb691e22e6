import { fromBinary } from '@bufbuild/protobuf';
import { ModelProtoSchema } from 'onnx-buf';
import { OnnxGraph, type Value } from '../compute/onnx-graph.ts';
import type { OnnxRuntime } from '../compute/onnx-runtime.ts';
import { VOICE_FRAME_SAMPLES } from './types.ts';

/** Silero hears each frame after this much of the one before. */
export const CONTEXT_SAMPLES = 64;
const HEARD_SAMPLES = CONTEXT_SAMPLES + VOICE_FRAME_SAMPLES;
const SPECTRUM_SAMPLES = 256;
const SPECTRUM_HOP = 128;
const SPECTRA = 4;
const BINS = SPECTRUM_SAMPLES / 2 + 1;
const ENCODER_STRIDES = [1, 2, 2, 1];
const HIDDEN = 128;

interface Weight {
  data: Float32Array;
  shape: number[];
}

/** The probabilities of successive frames, each given with its context. The network's memory carries on between calls. */
export type SileroStream = (frames: Float32Array[]) => Promise<Float32Array>;

/** The published graph holds its 16 kHz weights as constants in the first branch of an `If`. */
function readWeights(model: Uint8Array): (name: string) => Weight {
  const nodes = fromBinary(ModelProtoSchema, model).graph?.node.flatMap((node) => node.attribute);
  const branch = nodes?.find((attribute) => attribute.name === 'then_branch')?.g;
  return (name) => {
    const tensor = branch?.node.find((node) => node.output[0].endsWith(`__${name}`))?.attribute[0].t;
    if (!tensor) throw new Error(`The voice activity model has no ${name}.`);
    return { data: new Float32Array(new Uint8Array(tensor.rawData).buffer), shape: tensor.dims.map(Number) };
  };
}

/** A padded convolution of width 3 over a few columns, as one matrix product for each result, without the padding. */
function convolve(graph: OnnxGraph, columns: Value[], { data, shape }: Weight, bias: Value, stride: number): Value[] {
  const [outputs, inputs] = shape;
  return Array.from({ length: Math.ceil(columns.length / stride) }, (_, position) => {
    const first = position * stride - 1;
    const taps = [0, 1, 2].filter((tap) => first + tap in columns);
    const matrix = new Float32Array(taps.length * inputs * outputs);
    for (let row = 0; row < taps.length * inputs; row++) {
      const offset = (row % inputs) * 3 + taps[Math.floor(row / inputs)];
      for (let output = 0; output < outputs; output++)
        matrix[row * outputs + output] = data[output * inputs * 3 + offset];
    }
    const heard = taps.map((tap) => columns[first + tap]);
    const product = [graph.node('Concat', heard, { axis: 1 }), graph.constant(matrix, [taps.length * inputs, outputs])];
    return graph.node('Relu', [graph.node('Gemm', [...product, bias])]);
  });
}

/** PyTorch orders an LSTM's gates input, forget, cell, output. ONNX wants input, output, forget, cell. */
function reorderGates(...weights: Weight[]): Float32Array {
  const size = weights[0].data.length / 4;
  const gates = weights.flatMap(({ data }) =>
    [0, 3, 1, 2].map((gate) => data.subarray(gate * size, (gate + 1) * size)),
  );
  const joined = new Float32Array(gates.length * size);
  gates.forEach((gate, index) => joined.set(gate, index * size));
  return joined;
}

/** The published graph takes one frame a call. This is the same network over any number of frames. */
function buildGraph(weight: (name: string) => Weight): OnnxGraph {
  const graph = new OnnxGraph('silero');
  const constant = (name: string, shape?: number[]): Value => graph.constant(weight(name).data, shape);

  const basis = weight('stft.forward_basis_buffer').data;
  const windows = graph.input('windows', 'float32', ['windows', SPECTRUM_SAMPLES]);
  const squares = [basis.subarray(0, basis.length / 2), basis.subarray(basis.length / 2)].map((half) => {
    const part = graph.node('Gemm', [windows, graph.constant(half, [BINS, SPECTRUM_SAMPLES])], { transB: 1 });
    return graph.node('Mul', [part, part]);
  });
  let columns = graph.nodeWithResults(SPECTRA, 'Split', [graph.node('Sqrt', [graph.node('Add', squares)])]);
  ENCODER_STRIDES.forEach((stride, layer) => {
    const name = `encoder.${layer}.reparam_conv`;
    columns = convolve(graph, columns, weight(`${name}.weight`), constant(`${name}.bias`), stride);
  });

  const [sequence, hidden, cell] = graph.nodeWithResults(
    3,
    'LSTM',
    [
      graph.node('Unsqueeze', [columns[0], graph.integers(1)]),
      graph.constant(reorderGates(weight('decoder.rnn.weight_ih')), [1, 4 * HIDDEN, HIDDEN]),
      graph.constant(reorderGates(weight('decoder.rnn.weight_hh')), [1, 4 * HIDDEN, HIDDEN]),
      graph.constant(reorderGates(weight('decoder.rnn.bias_ih'), weight('decoder.rnn.bias_hh')), [1, 8 * HIDDEN]),
      '',
      graph.input('hidden', 'float32', [1, 1, HIDDEN]),
      graph.input('cell', 'float32', [1, 1, HIDDEN]),
    ],
    { hidden_size: HIDDEN },
  );
  const features = graph.node('Relu', [graph.node('Reshape', [sequence, graph.integers(-1, HIDDEN)])]);
  const head = [constant('decoder.decoder.2.weight', [HIDDEN, 1]), constant('decoder.decoder.2.bias')];
  graph.output('speech', graph.node('Sigmoid', [graph.node('Gemm', [features, ...head])]), 'float32');
  graph.output('nextHidden', hidden, 'float32');
  graph.output('nextCell', cell, 'float32');
  return graph;
}

/** Every frame's first spectrum window, then every frame's second, and so on. The last ends in a mirror image. */
function cutWindows(frames: Float32Array[]): Float32Array {
  const windows = new Float32Array(SPECTRA * frames.length * SPECTRUM_SAMPLES);
  let offset = 0;
  for (let start = 0; start < SPECTRA * SPECTRUM_HOP; start += SPECTRUM_HOP) {
    for (const frame of frames) {
      windows.set(frame.subarray(start, start + SPECTRUM_SAMPLES), offset);
      for (let i = HEARD_SAMPLES; i < start + SPECTRUM_SAMPLES; i++) {
        windows[offset + i - start] = frame[2 * (HEARD_SAMPLES - 1) - i];
      }
      offset += SPECTRUM_SAMPLES;
    }
  }
  return windows;
}

/** Loads Silero VAD from its published ONNX file, and returns a maker of streams. */
export async function loadSilero(runtime: OnnxRuntime, model: Uint8Array): Promise<() => SileroStream> {
  const session = await runtime.InferenceSession.create(buildGraph(readWeights(model)).toBytes());
  return () => {
    const blank = new runtime.Tensor('float32', new Float32Array(HIDDEN), [1, 1, HIDDEN]);
    let memory = { hidden: blank, cell: blank };
    return async (frames) => {
      const windows = new runtime.Tensor('float32', cutWindows(frames), [SPECTRA * frames.length, SPECTRUM_SAMPLES]);
      const { speech, nextHidden, nextCell } = (await session.run({ windows, ...memory })) as Record<
        string,
        typeof blank
      >;
      memory = { hidden: nextHidden, cell: nextCell };
      return speech.data;
    };
  };
}
