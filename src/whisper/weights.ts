/** A Whisper model's parameters, free of any file format or runtime. */
import type { Linear, QuantizedMatrix } from '../compute/matrix.ts';

export type { Linear, QuantizedMatrix };

/** A convolution of width 3, with the weight as [outputs, inputs, 3]. */
export interface Convolution {
  weight: Float32Array;
  bias: Float32Array;
}

export interface Norm {
  gain: Float32Array;
  bias: Float32Array;
}

export interface Attention {
  norm: Norm;
  query: Linear;
  key: Linear;
  value: Linear;
  output: Linear;
}

export interface FeedForward {
  norm: Norm;
  expand: Linear;
  contract: Linear;
}

export interface EncoderWeights {
  convolutions: [Convolution, Convolution];
  /** [audioPositions, width] */
  positions: Float32Array;
  layers: { attention: Attention; feedForward: FeedForward }[];
  norm: Norm;
}

export interface DecoderWeights {
  /** [vocabularySize, width], with one scale. It embeds the tokens, and its transpose gives the logits. */
  tokens: QuantizedMatrix;
  /** [textPositions, width] */
  positions: Float32Array;
  layers: { attention: Attention; crossAttention: Attention; feedForward: FeedForward }[];
  norm: Norm;
}

export interface WhisperShape {
  melBins: number;
  width: number;
  encoderHeads: number;
  decoderHeads: number;
  vocabularySize: number;
  /** Each audio position covers two feature frames: 20 ms. */
  audioPositions: number;
  textPositions: number;
  /** The cross-attention heads that follow the speech, as [decoder layer, head]. */
  alignmentHeads: [number, number][];
}

export interface WhisperWeights {
  shape: WhisperShape;
  encoder: EncoderWeights;
  decoder: DecoderWeights;
}
