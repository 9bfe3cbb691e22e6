/** The blocks that the encoder and the decoder share. Each adds its result to the rows of the residual stream. */
import type { AttentionCache } from '../../compute/attention-cache.ts';
import type { Machine } from '../../compute/machine.ts';
import { multiply, packLinears } from '../../compute/matrix.ts';
import type { Attention, FeedForward, Norm } from '../weights.ts';

export interface Stream {
  address: number;
  rows: number;
}

/** Neighbouring rows of a stream that attend to one cache. */
export interface Share {
  rows: number;
  cache: AttentionCache;
}

function forEachShare(shares: readonly Share[], run: (share: Share, firstRow: number) => void): void {
  let firstRow = 0;
  for (const share of shares) {
    run(share, firstRow);
    firstRow += share.rows;
  }
}

/** Layer normalisation. It returns where it left the result, which lasts until the next one. */
export function normBlock(machine: Machine, norm: Norm): (stream: Stream) => number {
  const width = norm.gain.length;
  const [gain, bias] = [machine.keep(norm.gain), machine.keep(norm.bias)];
  return ({ address, rows }) => {
    const output = machine.workspace('normalised', rows * width * 4);
    machine.run('normalize', rows, address, width, gain, bias, output);
    return output;
  };
}

export function selfAttentionBlock(
  machine: Machine,
  weights: Attention,
  causal: boolean,
): (stream: Stream, shares: readonly Share[]) => void {
  const normalize = normBlock(machine, weights.norm);
  const projections = packLinears(machine, weights.query, weights.key, weights.value);
  const output = packLinears(machine, weights.output);
  return (stream, shares) => {
    const { rows } = stream;
    const step = projections.columns;
    const narrow = normalize(stream);
    const wide = machine.workspace('wide', rows * step * 4);
    multiply(machine, projections, { input: narrow, rows, output: wide });
    forEachShare(shares, ({ rows: count, cache }, firstRow) => {
      const address = wide + firstRow * step * 4;
      cache.append({ address: address + output.depth * 4, count, step });
      cache.attend({ address, count, step }, narrow + firstRow * output.depth * 4, { causal });
    });
    multiply(machine, output, { input: narrow, rows, output: stream.address, finish: 'add' });
  };
}

export interface CrossAttentionBlock {
  /** Fills the cache from the encoder's output. */
  listen(audio: Stream, cache: AttentionCache): void;
  attend(stream: Stream, shares: readonly Share[], maps: number): void;
}

export function crossAttentionBlock(machine: Machine, weights: Attention): CrossAttentionBlock {
  const normalize = normBlock(machine, weights.norm);
  const query = packLinears(machine, weights.query);
  const keysAndValues = packLinears(machine, weights.key, weights.value);
  const output = packLinears(machine, weights.output);
  return {
    listen({ address, rows }, cache) {
      const wide = machine.workspace('wide', rows * keysAndValues.columns * 4);
      multiply(machine, keysAndValues, { input: address, rows, output: wide });
      cache.length = 0;
      cache.append({ address: wide, count: rows, step: keysAndValues.columns });
    },
    attend(stream, shares, maps) {
      const { rows } = stream;
      const narrow = normalize(stream);
      const queries = machine.workspace('wide', rows * query.columns * 4);
      multiply(machine, query, { input: narrow, rows, output: queries });
      forEachShare(shares, ({ rows: count, cache }, firstRow) => {
        const offset = firstRow * query.columns * 4;
        cache.attend({ address: queries + offset, count, step: query.columns }, narrow + offset, { maps });
      });
      multiply(machine, output, { input: narrow, rows, output: stream.address, finish: 'add' });
    },
  };
}

export function feedForwardBlock(machine: Machine, weights: FeedForward): (stream: Stream) => void {
  const normalize = normBlock(machine, weights.norm);
  const expand = packLinears(machine, weights.expand);
  const contract = packLinears(machine, weights.contract);
  return (stream) => {
    const { rows } = stream;
    const wide = machine.workspace('wide', rows * expand.columns * 4);
    multiply(machine, expand, { input: normalize(stream), rows, output: wide, finish: 'gelu' });
    multiply(machine, contract, { input: wide, rows, output: stream.address, finish: 'add' });
  };
}
