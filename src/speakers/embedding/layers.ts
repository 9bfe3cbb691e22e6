/** Both embedders are short chains of one kind of layer: an unpadded convolution over rows. */
import { largestMagnitude } from '../vectors.ts';

export interface LayerShape {
  inputs: number;
  outputs: number;
  /** The input rows that one output row sees. With one, the layer is a plain product. */
  taps: number;
  dilation: number;
  stride: number;
  activation?: 'relu' | 'gelu';
  bits: 8 | 16;
}

export interface Layer extends LayerShape {
  /** [outputs, taps, inputs]. A value is `weight[i] * scale[output]`. */
  weight: Int8Array | Int16Array;
  scale: Float32Array;
  bias: Float32Array;
}

/** Takes rows of the first layer's inputs, and gives rows of the last one's outputs. One call at a time. */
export type Network = (rows: Float32Array) => Promise<Float32Array>;
/** Readies layers on one device. */
export type OpenNetwork = (layers: readonly Layer[]) => Promise<Network>;

export function shape(inputs: number, outputs: number, rest: Partial<LayerShape> = {}): LayerShape {
  return { inputs, outputs, taps: 1, dilation: 1, stride: 1, bits: 8, ...rest };
}

export function floatWeights({ weight, scale, taps, inputs }: Layer): Float32Array {
  const values = new Float32Array(weight);
  const depth = taps * inputs;
  scale.forEach((factor, output) => {
    for (let at = output * depth; at < (output + 1) * depth; at++) values[at] *= factor;
  });
  return values;
}

function integers(bits: 8 | 16, buffer: ArrayBuffer): Int8Array | Int16Array {
  return bits === 8 ? new Int8Array(buffer) : new Int16Array(buffer);
}

function weightBytes({ outputs, taps, inputs, bits }: LayerShape): number {
  return (outputs * taps * inputs * bits) / 8;
}

/** A layer from float weights laid out as [outputs, taps, inputs]. */
export function quantizeLayer(layer: LayerShape, values: Float32Array, bias: Float32Array): Layer {
  const depth = layer.taps * layer.inputs;
  const weight = integers(layer.bits, new ArrayBuffer(weightBytes(layer)));
  const scale = new Float32Array(layer.outputs);
  for (let output = 0; output < layer.outputs; output++) {
    const row = values.subarray(output * depth, (output + 1) * depth);
    scale[output] = (largestMagnitude(row) || 1) / (2 ** (layer.bits - 1) - 1);
    row.forEach((value, at) => (weight[output * depth + at] = Math.round(value / scale[output])));
  }
  return { ...layer, weight, scale, bias };
}

/** Each layer's scales, biases and weights, end to end. The shapes are the embedder's own, and are not written. */
export function encodeLayers(layers: readonly Layer[]): Promise<ArrayBuffer> {
  return new Blob(
    layers.flatMap(({ scale, bias, weight }) => [scale.slice(), bias.slice(), weight.slice()]),
  ).arrayBuffer();
}

export function decodeLayers(shapes: readonly LayerShape[], file: Uint8Array): Layer[] {
  const expectedBytes = shapes.reduce((sum, layer) => sum + 8 * layer.outputs + weightBytes(layer), 0);
  if (file.length !== expectedBytes) throw new RangeError(`a voice model has ${file.length} of ${expectedBytes} bytes`);
  let offset = 0;
  const take = (bytes: number): ArrayBuffer => new Uint8Array(file.subarray(offset, (offset += bytes))).buffer;
  return shapes.map((layer) => ({
    ...layer,
    scale: new Float32Array(take(4 * layer.outputs)),
    bias: new Float32Array(take(4 * layer.outputs)),
    weight: integers(layer.bits, take(weightBytes(layer))),
  }));
}
