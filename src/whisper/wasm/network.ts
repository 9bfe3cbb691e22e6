import type { AttentionCache } from '../../compute/attention-cache.ts';
import { Machine, type MachineOptions } from '../../compute/machine.ts';
import type { TokenSequence, WhisperNetwork } from '../network.ts';
import type { WhisperWeights } from '../weights.ts';
import { WasmDecoder } from './decoder.ts';
import { wasmEncoder } from './encoder.ts';

/** Beam search holds two generations of lines at once. */
const MOST_LINES = 20;

/** An upper bound on the machine's memory: weights, caches, and workspaces that may have grown by doubling. */
function memoryBytes({ shape, encoder, decoder }: WhisperWeights): number {
  const { width, audioPositions, textPositions, vocabularySize, alignmentHeads } = shape;
  const weights = (12 * encoder.layers.length + 16 * decoder.layers.length + 8) * width ** 2 + vocabularySize * width;
  const caches = decoder.layers.length * (audioPositions + MOST_LINES * textPositions) * width * 5;
  const workspaces = 4 * audioPositions * (32 * width + 4 * alignmentHeads.length * textPositions);
  return weights + caches + workspaces + 2 ** 26;
}

function sequenceOn(decoder: WasmDecoder, line: AttentionCache[]): TokenSequence {
  return {
    feed: async (tokens) => decoder.logitsAfter(line, tokens),
    fork() {
      const copy = decoder.takeLine();
      copy.forEach((cache, layer) => cache.copyFrom(line[layer]));
      return sequenceOn(decoder, copy);
    },
    dispose: () => decoder.releaseLine(line),
  };
}

/** Whisper on Sotto's own SIMD kernels. It keeps no reference to the 8-bit weights, so their file can be collected. */
export function createWasmNetwork(
  weights: WhisperWeights,
  kernels: Omit<MachineOptions, 'maximumBytes'>,
): WhisperNetwork {
  const machine = new Machine({ ...kernels, maximumBytes: memoryBytes(weights) });
  const encode = wasmEncoder(machine, weights.shape, weights.encoder);
  const decoder = new WasmDecoder(machine, weights.shape, weights.decoder);
  return {
    async encode(features) {
      const audio = encode(features);
      decoder.listen(audio);
      return {
        positions: audio.rows,
        startSequence: () => sequenceOn(decoder, decoder.takeLine()),
        attend: async (tokens) => decoder.alignmentOf(tokens),
        dispose() {},
      };
    },
    async dispose() {},
  };
}
