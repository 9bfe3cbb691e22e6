import { AttentionCache } from '../../compute/attention-cache.ts';
import type { Machine } from '../../compute/machine.ts';
import { addColumn, multiply, packTable, type PackedMatrix } from '../../compute/matrix.ts';
import { runsOf } from '../../transcript/runs.ts';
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
  feedForward: ReturnType<typeof feedForwardBlock>;
}

/** One for each layer. */
export type Caches = AttentionCache[];

/** Tokens to append to a line that attends to some audio. */
export interface Step {
  audio: Caches;
  line: Caches;
  tokens: readonly number[];
}

/** The machine's memory is never freed, so caches are used again. */
class CachePool {
  private readonly spare: Caches[] = [];

  constructor(private readonly make: () => Caches) {}

  take(): Caches {
    return this.spare.pop() ?? this.make();
  }

  release(caches: Caches): void {
    for (const cache of caches) cache.length = 0;
    this.spare.push(caches);
  }
}

/**
 * A token's pass waits on reading the weights, so several steps share one. Each row is rounded on its own scale, which
 * keeps a step's result the same to the bit whatever else is in its batch.
 */
export class WasmDecoder {
  readonly audios: CachePool;
  readonly lines: CachePool;
  private readonly tokens: PackedMatrix;
  private readonly positions: Float32Array;
  private readonly layers: Layer[];
  /** Each line keeps its array, since allocating one for every token is slow. */
  private readonly logits = new Map<Caches, Float32Array>();
  private readonly normalize: (stream: Stream) => number;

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
      feedForward: feedForwardBlock(machine, layer.feedForward),
    }));
    this.normalize = normBlock(machine, weights.norm);
    this.audios = this.poolOf(shape.audioPositions);
    this.lines = this.poolOf(shape.textPositions);
  }

  listen(encoded: Stream): Caches {
    const audio = this.audios.take();
    this.layers.forEach((layer, index) => layer.cross.listen(encoded, audio[index]));
    return audio;
  }

  /** The logits that follow each step's last token. */
  logitsAfter(steps: readonly Step[]): Float32Array[] {
    const { machine } = this;
    const { width, vocabularySize } = this.shape;
    const { address, rows } = this.run(
      steps,
      this.layers.map(() => 0),
    );
    const values = machine.floats(address, rows * width);
    let end = 0;
    steps.forEach(({ tokens }, row) => values.copyWithin(row * width, (end += tokens.length * width) - width, end));
    const input = this.normalize({ address, rows: steps.length });
    const rowBytes = this.tokens.columns * 4;
    const output = machine.workspace('wide', steps.length * rowBytes);
    multiply(machine, this.tokens, { input, rows: steps.length, output });
    return steps.map(({ line }, row) => {
      const logits = this.logits.get(line) ?? new Float32Array(vocabularySize);
      this.logits.set(line, logits);
      logits.set(machine.floats(output + row * rowBytes, vocabularySize));
      return logits;
    });
  }

  /** The alignment heads' attention, added up. */
  alignmentOf(audio: Caches, tokens: readonly number[]): Float32Array {
    const { machine } = this;
    const { alignmentHeads, decoderHeads } = this.shape;
    const mapLength = tokens.length * audio[0].length;
    const maps = machine.workspace('alignment', alignmentHeads.length * mapLength * 4);
    const depth = Math.max(...alignmentHeads.map(([layer]) => layer)) + 1;
    const table = machine.workspace('alignment table', depth * decoderHeads * 4);
    const entries = machine.words(table, depth * decoderHeads).fill(0);
    alignmentHeads.forEach(
      ([layer, head], index) => (entries[layer * decoderHeads + head] = maps + index * mapLength * 4),
    );

    const line = this.lines.take();
    this.run(
      [{ audio, line, tokens }],
      Array.from({ length: depth }, (_, layer) => table + layer * decoderHeads * 4),
    );
    this.lines.release(line);
    const sums = new Float32Array(mapLength);
    alignmentHeads.forEach((_, index) => addTo(sums, machine.floats(maps + index * mapLength * 4, mapLength)));
    return sums;
  }

  private poolOf(positions: number): CachePool {
    const { decoderHeads, width } = this.shape;
    return new CachePool(() => this.layers.map(() => new AttentionCache(this.machine, positions, decoderHeads, width)));
  }

  private embed(steps: readonly Step[]): Stream {
    const { machine } = this;
    const { width, textPositions } = this.shape;
    const rows = rowsOf(steps);
    const address = machine.workspace('tokens', rows * width * 4);
    let row = 0;
    for (const { line, tokens } of steps) {
      const start = line[0].length;
      if (start + tokens.length > textPositions) throw new RangeError(`more than ${textPositions} tokens`);
      const values = machine.floats(address + row * width * 4, tokens.length * width);
      values.set(this.positions.subarray(start * width, (start + tokens.length) * width));
      tokens.forEach((token, at) => addColumn(machine, this.tokens, token, values.subarray(at * width)));
      row += tokens.length;
    }
    return { address, rows };
  }

  /** Runs one layer for each entry of `maps`, which says where that layer's cross-attention is wanted. */
  private run(steps: readonly Step[], maps: number[]): Stream {
    const stream = this.embed(steps);
    // The beams of one window read its audio once.
    const windows = runsOf(steps, (before, after) => before.audio !== after.audio);
    maps.forEach((layerMaps, index) => {
      const layer = this.layers[index];
      const lines = steps.map(({ line, tokens }) => ({ rows: tokens.length, cache: line[index] }));
      const audios = windows.map((own) => ({ rows: rowsOf(own), cache: own[0].audio[index] }));
      layer.attend(stream, lines);
      layer.cross.attend(stream, audios, layerMaps);
      layer.feedForward(stream);
    });
    return stream;
  }
}

function addTo(sums: Float32Array, values: Float32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += values[at];
}

function rowsOf(steps: readonly Step[]): number {
  return steps.reduce((sum, { tokens }) => sum + tokens.length, 0);
}
