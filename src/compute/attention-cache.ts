import type { Machine } from './machine.ts';

/** A block's scores stay in the first-level cache, and fit a thread's scratch. */
const BLOCK_ROWS = 4;

export interface Rows {
  address: number;
  count: number;
  /** Floats from one row to the next. */
  step: number;
}

/** One layer's keys and values, and attention over them. A head's width is a multiple of 16, and at most 128. */
export class AttentionCache {
  private readonly layout: [address: number, capacity: number, heads: number, headWidth: number];
  length = 0;

  constructor(
    private readonly machine: Machine,
    positions: number,
    heads: number,
    width: number,
  ) {
    const capacity = Math.ceil(positions / 16) * 16;
    this.layout = [machine.allocate(capacity * (4 * width + 8 * heads)), capacity, heads, width / heads];
  }

  /** Each row has its keys, then its values. */
  append({ address, step, count }: Rows): void {
    const blocks = Math.ceil((this.length + count) / 16) - Math.floor(this.length / 16);
    this.machine.run('storeKeysAndValues', blocks, address, step, count, this.length, ...this.layout);
    this.length += count;
  }

  /**
   * Writes one row of output for each query. With `causal`, the queries stand at the last positions and none sees
   * beyond itself. `maps` points at one address for each head: where it is not 0, that head's attention goes there.
   */
  attend(queries: Rows, output: number, { causal = false, maps = 0 } = {}): void {
    const visible = causal ? this.length - queries.count + 1 : this.length;
    const items = this.layout[2] * Math.ceil(queries.count / BLOCK_ROWS);
    const { address, step, count } = queries;
    this.machine.run('attend', items, address, step, count, BLOCK_ROWS, ...this.layout, visible, +causal, output, maps);
  }

  /** Copies only the positions in use, which spares both time and untouched memory. */
  copyFrom(other: AttentionCache): void {
    this.length = other.length;
    this.machine.run('copyCache', this.layout[2], other.layout[0], Math.ceil(this.length / 16) * 16, ...this.layout);
  }
}
