import { shiftRanges } from '../../transcript/ranges.ts';
import type { EmbedderName, VoiceprintMaker } from '../types.ts';
import { dot, toBytes } from '../vectors.ts';
import { decodeLayers, floatWeights, shape, type Layer, type LayerShape, type OpenNetwork } from './layers.ts';
import { findSpans, type VoicedAudio } from './spans.ts';
import { traitsOf } from './traits.ts';

/** The one file in an embedder's bundle: its frame layers, its head and its overlap detector. */
export const MODEL_FILE = 'layers.bin';

/** Features, layers over each frame, their mean and spread over a span, and a head that makes those an embedding. */
export interface Embedder {
  name: EmbedderName;
  /** One row for each 10 ms, the same at any loudness. */
  features(samples: Float32Array): Float32Array;
  frameLayers: LayerShape[];
  /** What the head is told of how much a channel varies over a span. */
  spreadOf(variance: number): number;
  head: LayerShape[];
}

/** A logistic regression on what the head takes, which scripts/speakers/fit-overlap.ts fits. */
export function overlapShape({ head }: Embedder): LayerShape {
  return shape(head[0].inputs, 1, { bits: 16 });
}

/** Repeats the first and last rows, so that unpadded layers give a result for every frame. */
function padRows(table: Float32Array, width: number, rows: number): Float32Array {
  const padded = new Float32Array(table.length + 2 * rows * width);
  padded.set(table, rows * width);
  for (let row = 0; row < rows; row++) {
    padded.set(table.subarray(0, width), row * width);
    padded.set(table.subarray(-width), padded.length - (row + 1) * width);
  }
  return padded;
}

/** Each column's mean, followed by each column's spread. */
function writeStatistics(embedder: Embedder, table: Float32Array, width: number, target: Float32Array): void {
  const sums = new Float64Array(width);
  const squares = new Float64Array(width);
  for (let start = 0; start < table.length; start += width) {
    for (let column = 0; column < width; column++) {
      const value = table[start + column];
      sums[column] += value;
      squares[column] += value * value;
    }
  }
  const rows = table.length / width;
  for (let column = 0; column < width; column++) {
    target[column] = sums[column] / rows;
    target[width + column] = embedder.spreadOf(Math.max(0, squares[column] - sums[column] ** 2 / rows) / (rows - 1));
  }
}

/** Returns the function from voiced audio to what the head takes, a row for each span. Each frame is computed once. */
export async function openPooling(
  embedder: Embedder,
  layers: readonly Layer[],
  openNetwork: OpenNetwork,
): Promise<(audio: VoicedAudio) => Promise<Float32Array>> {
  const network = await openNetwork(layers);
  const width = layers[layers.length - 1].outputs;
  let [stride, reach] = [1, 0];
  for (const layer of layers) {
    reach += (stride * layer.dilation * (layer.taps - 1)) / 2;
    stride *= layer.stride;
  }
  return async ({ samples, spans }) => {
    const frames = await network(padRows(embedder.features(samples), layers[0].inputs, reach));
    const offsetOf = (frame: number): number => Math.ceil(frame / stride) * width;
    const statistics = new Float32Array(spans.length * 2 * width);
    spans.forEach(({ first, end }, index) =>
      writeStatistics(
        embedder,
        frames.subarray(offsetOf(first), offsetOf(end)),
        width,
        statistics.subarray(index * 2 * width),
      ),
    );
    return statistics;
  };
}

/** A head's last layer, in floats. It is small, and its inputs differ too much in size for the kernels' integers. */
function projection(layer: Layer): (rows: Float32Array, row: number) => Float32Array {
  const weights = floatWeights(layer);
  const rowOf = (table: Float32Array, row: number): Float32Array =>
    table.subarray(row * layer.inputs, (row + 1) * layer.inputs);
  return (rows, row) => layer.bias.map((bias, output) => bias + dot(rowOf(weights, output), rowOf(rows, row)));
}

export async function createVoiceprintMaker(
  embedder: Embedder,
  modelFile: Uint8Array,
  openNetwork: OpenNetwork,
): Promise<VoiceprintMaker> {
  const layers = decodeLayers([...embedder.frameLayers, ...embedder.head, overlapShape(embedder)], modelFile);
  const detectOverlap = projection(layers.pop()!);
  const pool = await openPooling(embedder, layers.slice(0, embedder.frameLayers.length), openNetwork);
  const hiddenLayers = layers.slice(embedder.frameLayers.length, -1);
  const hidden = hiddenLayers.length > 0 ? await openNetwork(hiddenLayers) : undefined;
  const project = projection(layers[layers.length - 1]);
  return {
    name: embedder.name,
    async embed(samples, startSeconds, speech) {
      const audio = findSpans(samples, shiftRanges(speech, -startSeconds));
      if (audio.spans.length === 0) return [];
      const statistics = await pool(audio);
      const rows = hidden ? await hidden(statistics) : statistics;
      const traits = traitsOf(audio);
      return shiftRanges(audio.spans, startSeconds).map(({ startSeconds, endSeconds }, index) => ({
        startSeconds,
        endSeconds,
        embedding: toBytes(project(rows, index)),
        traits: traits[index],
        overlap: Math.round(100 / (1 + Math.exp(-detectOverlap(statistics, index)[0]))) / 100,
      }));
    },
  };
}
