/** all-MiniLM-L6-v2's weights, packed for the kernels. */
import type { Machine } from '../machine.ts';
import { packLinears, type Linear, type PackedMatrix } from '../matrix.ts';
import { EMBEDDING_WIDTH } from './embedding.ts';
import { readSafetensors, toFloats } from './safetensors.ts';

const LAYERS = 6;

/** Addresses. */
export type Norm = [gain: number, bias: number];

export interface Weights {
  /** Left as 16-bit floats, since a text needs few of its rows. */
  tokens: Uint16Array;
  /** With the embedding of the one token type added. */
  positions: Float32Array;
  norm: Norm;
  layers: {
    /** Queries, keys and values, side by side. */
    projections: PackedMatrix;
    attended: PackedMatrix;
    attentionNorm: Norm;
    expand: PackedMatrix;
    contract: PackedMatrix;
    outputNorm: Norm;
  }[];
}

/** From floats as [outputs, inputs] to 8 bits as [inputs, outputs], with a scale for each output. */
function quantize(floats: Float32Array, bias: Float32Array): Linear {
  const columns = bias.length;
  const rows = floats.length / columns;
  const data = new Int8Array(floats.length);
  const scale = new Float32Array(columns);
  for (let column = 0; column < columns; column++) {
    const start = column * rows;
    let largest = 1e-20;
    for (let row = 0; row < rows; row++) largest = Math.max(largest, Math.abs(floats[start + row]));
    scale[column] = largest / 127;
    const factor = 127 / largest;
    for (let row = 0; row < rows; row++) data[row * columns + column] = Math.floor(floats[start + row] * factor + 0.5);
  }
  return { weight: { data, rows, columns, scale, zeroPoint: Int32Array.of(0) }, bias };
}

export function packWeights(machine: Machine, file: Uint8Array): Weights {
  const halves = readSafetensors(file);
  const floats = (name: string): Float32Array => toFloats(halves(name));
  const norm = (name: string): Norm => [machine.keep(floats(`${name}.weight`)), machine.keep(floats(`${name}.bias`))];
  const linear = (...names: string[]): PackedMatrix =>
    packLinears(machine, ...names.map((name) => quantize(floats(`${name}.weight`), floats(`${name}.bias`))));
  const type = floats('embeddings.token_type_embeddings.weight');
  return {
    tokens: halves('embeddings.word_embeddings.weight'),
    positions: floats('embeddings.position_embeddings.weight').map((value, at) => value + type[at % EMBEDDING_WIDTH]),
    norm: norm('embeddings.LayerNorm'),
    layers: Array.from({ length: LAYERS }, (_, index) => {
      const layer = `encoder.layer.${index}`;
      return {
        projections: linear(...['query', 'key', 'value'].map((part) => `${layer}.attention.self.${part}`)),
        attended: linear(`${layer}.attention.output.dense`),
        attentionNorm: norm(`${layer}.attention.output.LayerNorm`),
        expand: linear(`${layer}.intermediate.dense`),
        contract: linear(`${layer}.output.dense`),
        outputNorm: norm(`${layer}.output.LayerNorm`),
      };
    }),
  };
}
