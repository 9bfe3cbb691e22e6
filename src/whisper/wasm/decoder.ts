import { AttentionCache } from '../../compute/attention-cache.ts';
import type { Machine } from '../../compute/machine.ts';
import { addColumn, multiply, packTable, type PackedMatrix } from '../../compute/matrix.ts';
import type { DecoderWeights, WhisperShape } from '../weights.ts';
import {
  crossAttentionBlock,
  feedForwardBlock,
  normBlock,
  selfAttentionBlock,
  type CrossAttentionBlock,
  type Stream,
} from './blocks.ts';

interface Layer {
  attend: ReturnType<typeof selfAttentionBlock>;
  cross: CrossAttentionBlock;
  audio: AttentionCache;
  feedForward: ReturnType<typeof feedForwardBlock>;
}

/** The decoder, over the audio that it last listened to. A line of tokens is one cache for each layer. */
export class WasmDecoder {
  private readonly tokens: PackedMatrix;
  private readonly positions: Float32Array;
  private readonly layers: Layer[];
  private readonly normalize: (stream: Stream) => number;
  private readonly spareLines: AttentionCache[][] = [];

  constructor(
    private readonly machine: Machine,
    private readonly shape: WhisperShape,
    weights: DecoderWeights,
  ) {
    this.tokens = packTable(machine, weights.tokens);
    this.positions = weights.positions;
    this.layers = weights.layers.map((layer) => ({
      attend: selfAttentionBlock(machine, layer.attention, true),
      cross: crossAttentionBlock(machine, layer.crossAttention),
      audio: new AttentionCache(machine, shape.audioPositions, shape.decoderHeads, shape.width),
      feedForward: feedForwardBlock(machine, layer.feedForward),
    }));
    this.normalize = normBlock(machine, weights.norm);
  }

  listen(audio: Stream): void {
    for (const layer of this.layers) layer.cross.listen(audio, layer.audio);
  }

  takeLine(): AttentionCache[] {
    const { textPositions, decoderHeads, width } = this.shape;
    return (
      this.spareLines.pop() ??
      this.layers.map(() => new AttentionCache(this.machine, textPositions, decoderHeads, width))
    );
  }

  releaseLine(line: AttentionCache[]): void {
    for (const cache of line) cache.length = 0;
    this.spareLines.push(line);
  }

  logitsAfter(line: AttentionCache[], tokens: readonly number[]): Float32Array {
    const { machine, shape } = this;
    const stream = this.run(
      line,
      tokens,
      this.layers.map(() => 0),
    );
    const input = this.normalize({ address: stream.address + (stream.rows - 1) * shape.width * 4, rows: 1 });
    const output = machine.workspace('logits', this.tokens.columns * 4);
    multiply(machine, this.tokens, { input, rows: 1, output });
    return machine.floats(output, shape.vocabularySize).slice();
  }

  alignmentOf(tokens: readonly number[]): Float32Array {
    const { machine } = this;
    const { alignmentHeads, decoderHeads } = this.shape;
    const mapLength = tokens.length * this.layers[0].audio.length;
    const maps = machine.workspace('alignment', alignmentHeads.length * mapLength * 4);
    const depth = Math.max(...alignmentHeads.map(([layer]) => layer)) + 1;
    const table = machine.workspace('alignment table', depth * decoderHeads * 4);
    const entries = machine.words(table, depth * decoderHeads).fill(0);
    alignmentHeads.forEach(
      ([layer, head], index) => (entries[layer * decoderHeads + head] = maps + index * mapLength * 4),
    );

    const line = this.takeLine();
    this.run(
      line,
      tokens,
      Array.from({ length: depth }, (_, layer) => table + layer * decoderHeads * 4),
    );
    this.releaseLine(line);
    return machine.floats(maps, alignmentHeads.length * mapLength).slice();
  }

  /** Runs one layer for each entry of `maps`, which says where that layer's cross-attention is wanted. */
  private run(line: AttentionCache[], tokens: readonly number[], maps: number[]): Stream {
    const { machine } = this;
    const { width, textPositions } = this.shape;
    const start = line[0].length;
    if (start + tokens.length > textPositions) throw new RangeError(`more than ${textPositions} tokens`);
    const stream = { address: machine.workspace('tokens', tokens.length * width * 4), rows: tokens.length };
    const values = machine.floats(stream.address, tokens.length * width);
    values.set(this.positions.subarray(start * width, (start + tokens.length) * width));
    tokens.forEach((token, row) => addColumn(machine, this.tokens, token, values.subarray(row * width)));

    maps.forEach((layerMaps, index) => {
      const layer = this.layers[index];
      layer.attend(stream, line[index]);
      layer.cross.attend(stream, layer.audio, layerMaps);
      layer.feedForward(stream);
    });
    return stream;
  }
}
