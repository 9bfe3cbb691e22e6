import type { QuantizedMatrix, WhisperShape, WhisperWeights } from '../../src/whisper/weights.ts';

export interface RandomModel extends WhisperShape {
  encoderLayers: number;
  decoderLayers: number;
  /** Give each output channel of a layer its own scale and zero point. */
  perChannel: boolean;
}

const SMALL_MODEL: RandomModel = {
  melBins: 80,
  width: 64,
  encoderHeads: 2,
  decoderHeads: 2,
  vocabularySize: 301,
  audioPositions: 1500,
  textPositions: 448,
  alignmentHeads: [
    [1, 1],
    [0, 0],
    [1, 0],
  ],
  encoderLayers: 1,
  decoderLayers: 2,
  perChannel: false,
};

/** Numbers from -1 to 1, the same on every run. */
export function randomFloats(length: number, seed: number, size = 1) {
  const values = new Float32Array(length);
  for (let at = 0, state = seed; at < length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    values[at] = (state / 2 ** 31) * size;
  }
  return values;
}

/** A Whisper of a few channels, quantised as the standard models are: unsigned in the encoder, signed in the decoder. */
export function randomWeights(changes: Partial<RandomModel> = {}): WhisperWeights {
  const { encoderLayers, decoderLayers, perChannel, ...shape } = { ...SMALL_MODEL, ...changes };
  const { width } = shape;
  let seed = 0;
  const floats = (length: number, size: number) => randomFloats(length, Math.imul(++seed, 2654435761), size);

  function matrix(rows: number, columns: number, signed: boolean, channels: number): QuantizedMatrix {
    const values = floats(rows * columns, 127);
    return {
      rows,
      columns,
      data: signed ? new Int8Array(values) : new Uint8Array(values),
      scale: floats(channels, 0.3).map((value) => (1 + value) / 64 / Math.sqrt(Math.min(rows, 4 * width))),
      zeroPoint: Int32Array.from(floats(channels, 5), (value) => (signed ? 0 : 128 + value)),
    };
  }
  const norm = () => ({ gain: floats(width, 0.2).map((value) => 1 + value), bias: floats(width, 0.1) });
  const linear = (inputs: number, outputs: number, signed: boolean) => ({
    weight: matrix(inputs, outputs, signed, perChannel ? outputs : 1),
    bias: floats(outputs, 0.1),
  });
  const attention = (signed: boolean) => ({
    norm: norm(),
    query: linear(width, width, signed),
    key: { weight: linear(width, width, signed).weight },
    value: linear(width, width, signed),
    output: linear(width, width, signed),
  });
  const feedForward = (signed: boolean) => ({
    norm: norm(),
    expand: linear(width, 4 * width, signed),
    contract: linear(4 * width, width, signed),
  });
  const convolution = (inputs: number) => ({ weight: floats(width * inputs * 3, 0.2), bias: floats(width, 0.1) });

  return {
    shape,
    encoder: {
      convolutions: [convolution(shape.melBins), convolution(width)],
      positions: floats(shape.audioPositions * width, 0.5),
      layers: Array.from({ length: encoderLayers }, () => ({
        attention: attention(false),
        feedForward: feedForward(false),
      })),
      norm: norm(),
    },
    decoder: {
      tokens: matrix(shape.vocabularySize, width, false, 1),
      positions: floats(shape.textPositions * width, 0.1),
      layers: Array.from({ length: decoderLayers }, () => ({
        attention: attention(true),
        crossAttention: attention(true),
        feedForward: feedForward(true),
      })),
      norm: norm(),
    },
  };
}
