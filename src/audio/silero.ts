/** Silero VAD on the kernels. Its published graph takes one frame a call; here only the LSTM goes frame by frame. */
import { PowerSpectra } from '../compute/fft.ts';
import { Machine } from '../compute/machine.ts';
import { multiply, packFloats, type PackedMatrix } from '../compute/matrix.ts';
import { readOnnxGraph } from '../compute/onnx-reader.ts';
import { VOICE_FRAME_SAMPLES } from './types.ts';

/** Silero hears each frame after this much of the one before. */
export const CONTEXT_SAMPLES = 64;
/** The most frames in one call. */
export const BATCH_FRAMES = 128;

const LAST_SAMPLE = CONTEXT_SAMPLES + VOICE_FRAME_SAMPLES - 1;
const SPECTRUM_SAMPLES = 256;
const SPECTRUM_HOP = 128;
const SPECTRA = 4;
/** A spectrum's 129 bins, padded to what the kernels take. */
const SPECTRUM_WIDTH = 144;
const ENCODER_STRIDES = [1, 2, 2, 1];
const HIDDEN = 128;
const FLOAT_BYTES = 4;
const MEMORY_BYTES = 16 * 2 ** 20;

/** The probabilities of successive frames, each given with its context. The network's memory carries on between calls. */
export type SileroStream = (frames: Float32Array[]) => Float32Array;

type Weights = (name: string) => Float32Array;

/** A frame's features: a few columns, one after the other. */
interface Features {
  columns: number;
  width: number;
}

/** A convolution over one frame's columns, as a product for each resulting column that leaves out the padding. */
interface Convolution {
  input: Features;
  output: Features;
  products: { firstColumn: number; matrix: PackedMatrix }[];
}

/** The published graph holds its 16 kHz weights as constants in the first branch of an `If`. */
function readWeights(model: Uint8Array): Weights {
  const [branch] = readOnnxGraph(model).nodes.flatMap((node) => node.branches.get('then_branch') ?? []);
  return (name) => {
    const tensor = branch?.nodes.find((node) => node.output[0].endsWith(`__${name}`))?.tensor;
    if (!tensor) throw new Error(`The voice activity model has no ${name}.`);
    return new Float32Array(new Uint8Array(tensor.rawData).buffer);
  };
}

function packEncoder(machine: Machine, weights: Weights): Convolution[] {
  let output: Features = { columns: SPECTRA, width: SPECTRUM_WIDTH };
  return ENCODER_STRIDES.map((stride, layer) => {
    const [weight, bias] = ['weight', 'bias'].map((part) => weights(`encoder.${layer}.reparam_conv.${part}`));
    const inputs = weight.length / bias.length / 3;
    const input = output;
    output = { columns: Math.ceil(input.columns / stride), width: bias.length };
    const products = Array.from({ length: output.columns }, (_, column) => {
      const columns = [-1, 0, 1].map((tap) => column * stride + tap).filter((at) => at >= 0 && at < input.columns);
      const rows = new Float32Array(bias.length * columns.length * input.width);
      for (let row = 0; row < bias.length * columns.length; row++) {
        const source =
          Math.floor(row / columns.length) * inputs * 3 + columns[row % columns.length] - column * stride + 1;
        for (let i = 0; i < inputs; i++) rows[row * input.width + i] = weight[source + i * 3];
      }
      return { firstColumn: columns[0], matrix: packFloats(machine, rows, bias) };
    });
    return { input, output, products };
  });
}

function cutWindow(frame: Float32Array, start: number, window: Float32Array, samples: Float64Array): void {
  for (let i = 0; i < SPECTRUM_SAMPLES; i++) {
    samples[i] = window[i] * frame[LAST_SAMPLE - Math.abs(LAST_SAMPLE - start - i)];
  }
}

/** Writes each frame's magnitude spectra. The last of them runs past the frame's end, into its mirror image. */
function writeSpectra(fft: PowerSpectra, window: Float32Array, frames: Float32Array[], target: Float32Array): void {
  for (let spectrum = 0; spectrum < frames.length * SPECTRA; spectrum += 2) {
    const frame = frames[Math.floor(spectrum / SPECTRA)];
    for (let half = 0; half < 2; half++)
      cutWindow(frame, ((spectrum + half) % SPECTRA) * SPECTRUM_HOP, window, fft.frames[half]);
    fft.transform();
    for (let half = 0; half < 2; half++) {
      const powers = fft.powers[half];
      const offset = (spectrum + half) * SPECTRUM_WIDTH;
      for (let bin = 0; bin < powers.length; bin++) target[offset + bin] = Math.sqrt(powers[bin]);
    }
  }
}

function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

/** One LSTM step, from gates in PyTorch's order: input, forget, cell, output. */
function stepLstm(gates: Float32Array, cell: Float32Array, hidden: Float32Array): void {
  for (let i = 0; i < HIDDEN; i++) {
    const candidate = 2 * sigmoid(2 * gates[2 * HIDDEN + i]) - 1;
    cell[i] = sigmoid(gates[HIDDEN + i]) * cell[i] + sigmoid(gates[i]) * candidate;
    hidden[i] = sigmoid(gates[3 * HIDDEN + i]) * (2 * sigmoid(2 * cell[i]) - 1);
  }
}

/** Loads Silero from its published ONNX file, and returns a maker of streams. */
export function loadSilero(kernels: WebAssembly.Module, model: Uint8Array): () => SileroStream {
  const machine = new Machine({ module: kernels, maximumBytes: MEMORY_BYTES });
  const weights = readWeights(model);
  const fft = new PowerSpectra(SPECTRUM_SAMPLES);
  const window = weights('stft.forward_basis_buffer').slice(0, SPECTRUM_SAMPLES);
  const encoder = packEncoder(machine, weights);
  const [fromInput, fromHidden] = ['ih', 'hh'].map((kind) =>
    packFloats(machine, weights(`decoder.rnn.weight_${kind}`), weights(`decoder.rnn.bias_${kind}`)),
  );
  const [head, [headBias]] = ['weight', 'bias'].map((part) => weights(`decoder.decoder.2.${part}`));
  const batchFloats = BATCH_FRAMES * SPECTRA * SPECTRUM_WIDTH;
  const [spectra, even, odd, results] = [0, 1, 2, 3].map(() => machine.allocate(batchFloats * FLOAT_BYTES));
  const hiddenAt = machine.allocate(HIDDEN * FLOAT_BYTES);

  /** Leaves each frame's share of the LSTM's gates in `results`. */
  function encode(frames: Float32Array[]): void {
    const rows = frames.length;
    writeSpectra(fft, window, frames, machine.floats(spectra, batchFloats));
    const features = encoder.reduce((source, { input, output, products }, layer) => {
      const target = layer % 2 ? odd : even;
      products.forEach(({ firstColumn, matrix }, column) => {
        const from = {
          input: source + firstColumn * input.width * FLOAT_BYTES,
          inputStep: input.columns * input.width,
        };
        multiply(machine, matrix, { ...from, rows, output: results, finish: 'relu' });
        const [result, joined] = [results, target].map((address) => machine.floats(address, batchFloats));
        for (let row = 0; row < rows; row++) {
          const values = result.subarray(row * output.width, (row + 1) * output.width);
          joined.set(values, (row * output.columns + column) * output.width);
        }
      });
      return target;
    }, spectra);
    multiply(machine, fromInput, { input: features, rows, output: results });
  }

  return () => {
    const cell = new Float32Array(HIDDEN);
    const hidden = new Float32Array(HIDDEN);
    return (frames) => {
      encode(frames);
      return Float32Array.from(frames, (_, index) => {
        const gates = results + index * 4 * HIDDEN * FLOAT_BYTES;
        machine.floats(hiddenAt, HIDDEN).set(hidden);
        multiply(machine, fromHidden, { input: hiddenAt, rows: 1, output: gates, finish: 'add' });
        stepLstm(machine.floats(gates, 4 * HIDDEN), cell, hidden);
        let sum = headBias;
        for (let i = 0; i < HIDDEN; i++) sum += Math.max(0, hidden[i]) * head[i];
        return sigmoid(sum);
      });
    };
  };
}
