/** all-MiniLM-L6-v2, a BERT whose outputs are averaged into a sentence embedding, on the SIMD kernels. */
import { Tokenizer } from '@huggingface/tokenizers';
import { AttentionCache } from '../attention-cache.ts';
import { Machine } from '../machine.ts';
import { multiply } from '../matrix.ts';
import { EMBEDDING_UNIT, EMBEDDING_WIDTH as WIDTH } from './embedding.ts';
import { toFloats } from './safetensors.ts';
import { packWeights, type Norm, type Weights } from './weights.ts';

const HEADS = 12;
/** The length that the model was trained on. */
const MOST_TOKENS = 128;
const MEMORY_BYTES = 32 * 2 ** 20;
const ROW_BYTES = WIDTH * 4;

export class SentenceEncoder {
  private readonly machine: Machine;
  private readonly weights: Weights;
  private readonly tokenizer: Tokenizer;
  private readonly cache: AttentionCache;
  /** Addresses of a text's rows: between the layers, and within one. */
  private readonly stream: number;
  private readonly narrow: number;
  private readonly wide: number;

  /** It keeps to one thread, as it works in the background. */
  constructor(module: WebAssembly.Module, weights: Uint8Array, tokenizer: Uint8Array) {
    const machine = (this.machine = new Machine({ module, maximumBytes: MEMORY_BYTES }));
    this.weights = packWeights(machine, weights);
    this.tokenizer = new Tokenizer(JSON.parse(new TextDecoder().decode(tokenizer)), {});
    this.cache = new AttentionCache(machine, MOST_TOKENS, HEADS, WIDTH);
    [this.stream, this.narrow, this.wide] = [1, 1, 4].map((widths) =>
      machine.allocate(MOST_TOKENS * widths * ROW_BYTES),
    );
  }

  /** A row for each text. */
  embed(texts: readonly string[]): Int8Array {
    const embeddings = new Int8Array(texts.length * WIDTH);
    for (const [index, text] of texts.entries()) {
      const tokens = this.tokensOf(text);
      this.lookUp(tokens);
      this.runLayers(tokens.length);
      embeddings.set(this.pool(tokens.length), index * WIDTH);
    }
    return embeddings;
  }

  /** A text that is too long keeps its closing token. */
  tokensOf(text: string): number[] {
    const { ids } = this.tokenizer.encode(text);
    return ids.length > MOST_TOKENS ? [...ids.slice(0, MOST_TOKENS - 1), ids[ids.length - 1]] : ids;
  }

  private lookUp(tokens: readonly number[]): void {
    const { machine, weights } = this;
    const stream = machine.floats(this.stream, tokens.length * WIDTH);
    for (const [position, token] of tokens.entries()) {
      stream.set(toFloats(weights.tokens.subarray(token * WIDTH, (token + 1) * WIDTH)), position * WIDTH);
    }
    for (let at = 0; at < stream.length; at++) stream[at] += weights.positions[at];
  }

  private runLayers(rows: number): void {
    const { machine, weights, cache, stream, narrow, wide } = this;
    const normalize = (norm: Norm): void => machine.run('normalize', rows, stream, WIDTH, ...norm, stream);
    const step = 3 * WIDTH;
    normalize(weights.norm);
    for (const layer of weights.layers) {
      multiply(machine, layer.projections, { input: stream, rows, output: wide });
      cache.length = 0;
      cache.append({ address: wide + ROW_BYTES, count: rows, step });
      cache.attend({ address: wide, count: rows, step }, narrow);
      multiply(machine, layer.attended, { input: narrow, rows, output: stream, finish: 'add' });
      normalize(layer.attentionNorm);
      multiply(machine, layer.expand, { input: stream, rows, output: wide, finish: 'gelu' });
      multiply(machine, layer.contract, { input: wide, rows, output: stream, finish: 'add' });
      normalize(layer.outputNorm);
    }
  }

  private pool(rows: number): Float32Array {
    const stream = this.machine.floats(this.stream, rows * WIDTH);
    const sums = new Float32Array(WIDTH);
    for (let at = 0; at < stream.length; at++) sums[at % WIDTH] += stream[at];
    const factor = EMBEDDING_UNIT / Math.hypot(...sums);
    return sums.map((sum) => Math.max(-127, Math.min(127, Math.round(sum * factor))));
  }
}
