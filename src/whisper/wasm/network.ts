import { Machine, type MachineOptions } from '../../compute/machine.ts';
import type { EncodedAudio, TokenSequence, WhisperNetwork } from '../network.ts';
import type { WhisperWeights } from '../weights.ts';
import { Batcher } from './batcher.ts';
import { WasmDecoder, type Caches, type Step } from './decoder.ts';
import { wasmEncoder } from './encoder.ts';

/** For each window. Beam search holds two generations of lines at once. */
const MOST_LINES = 20;

/** An upper bound on the machine's memory: weights, caches, and workspaces that may have grown by doubling. */
function memoryBytes({ shape, encoder, decoder }: WhisperWeights, capacity: number): number {
  const { width, audioPositions, textPositions, vocabularySize, alignmentHeads } = shape;
  const weights = (12 * encoder.layers.length + 16 * decoder.layers.length + 8) * width ** 2 + vocabularySize * width;
  const caches = capacity * decoder.layers.length * (audioPositions + MOST_LINES * textPositions) * width * 5;
  const workspaces = 4 * audioPositions * (32 * width + 4 * alignmentHeads.length * textPositions);
  return weights + caches + workspaces + 2 ** 26;
}

function encodedAudio(decoder: WasmDecoder, batcher: Batcher<Step, Float32Array>, audio: Caches): EncodedAudio {
  const sequenceOn = (line: Caches): TokenSequence => ({
    feed: (tokens) => batcher.ask(audio, { audio, line, tokens }),
    fork() {
      const copy = decoder.lines.take();
      copy.forEach((cache, layer) => cache.copyFrom(line[layer]));
      return sequenceOn(copy);
    },
    dispose: () => decoder.lines.release(line),
  });
  batcher.join(audio);
  return {
    positions: audio[0].length,
    batches: true,
    startSequence: () => sequenceOn(decoder.lines.take()),
    attend: async (tokens) => decoder.alignmentOf(audio, tokens),
    dispose() {
      batcher.leave(audio);
      decoder.audios.release(audio);
    },
  };
}

/** Whisper on Sotto's own SIMD kernels. It keeps no reference to the 8-bit weights, so their file can be freed. */
export function createWasmNetwork(
  weights: WhisperWeights,
  kernels: Omit<MachineOptions, 'maximumBytes'>,
  capacity = 1,
): WhisperNetwork {
  const machine = new Machine({ ...kernels, maximumBytes: memoryBytes(weights, capacity) });
  const encode = wasmEncoder(machine, weights.shape, weights.encoder);
  const decoder = new WasmDecoder(machine, weights.shape, weights.decoder);
  const batcher = new Batcher((steps: Step[]) => decoder.logitsAfter(steps));
  return {
    capacity,
    encode: async (features) => encodedAudio(decoder, batcher, decoder.listen(encode(features))),
    async dispose() {},
  };
}
