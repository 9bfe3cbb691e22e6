/** From the alignment heads' attention to the audio position at which each token is spoken. */
import { runsOf } from '../../transcript/runs.ts';

/** In positions of 20 ms. */
const LONGEST_FOCUS_GAP = 12;
/** Of a token's highest attention. */
const STRONG_SHARE = 0.2;

/** One number for each token and audio position, as [tokens, positions]. */
export interface Affinity {
  values: Float32Array;
  tokens: number;
  positions: number;
}

export interface AttentionMaps {
  /** [heads, rows, positions] */
  values: Float32Array;
  rows: number;
  positions: number;
}

/**
 * Pools the heads over the rows from `firstRow` on, and over the positions that hold audio. Each position's
 * attention is scaled to unit length first, so that the few which every token looks at do not draw the path.
 */
export function affinityOf(maps: AttentionMaps, firstRow: number, soundPositions: number): Affinity {
  const tokens = maps.rows - firstRow;
  const positions = Math.min(soundPositions, maps.positions);
  const values = new Float32Array(tokens * positions);
  for (let head = 0; head < maps.values.length; head += maps.rows * maps.positions) {
    for (let token = 0; token < tokens; token++) {
      const row = head + (firstRow + token) * maps.positions;
      for (let at = 0; at < positions; at++) values[token * positions + at] += maps.values[row + at];
    }
  }
  return { values, tokens, positions };
}

export function normalised({ values, tokens, positions }: Affinity): Affinity {
  const squares = new Float32Array(positions).fill(1e-12);
  for (let row = 0; row < values.length; row += positions) {
    for (let at = 0; at < positions; at++) squares[at] += values[row + at] ** 2;
  }
  const scales = squares.map((square) => 1 / Math.sqrt(square));
  const scaled = new Float32Array(values.length);
  for (let row = 0; row < values.length; row += positions) {
    for (let at = 0; at < positions; at++) scaled[row + at] = values[row + at] * scales[at];
  }
  // The first and last rows both stand for audio without text. Were one stronger, it would push the text to the other end.
  for (let at = 0, last = values.length - positions; at < positions; at++)
    scaled[at] = scaled[last + at] = Math.max(scaled[at], scaled[last + at]);
  return { values: scaled, tokens, positions };
}

/** Dynamic time warping: shares the positions out among the tokens, in order, and returns where each one starts. */
export function tokenStarts({ values, tokens, positions }: Affinity): number[] {
  const startsHere = new Uint8Array(tokens * positions);
  // above[at]: the best total for the earlier tokens over the positions before `at`.
  let above = new Float32Array(positions + 1).fill(-Infinity).fill(0, 0, 1);
  let totals = new Float32Array(positions + 1);
  for (let token = 0; token < tokens; token++) {
    totals[0] = above[0];
    for (let at = 0; at < positions; at++) {
      const extended = totals[at] + values[token * positions + at];
      if (above[at + 1] > extended) startsHere[token * positions + at] = 1;
      totals[at + 1] = Math.max(extended, above[at + 1]);
    }
    [above, totals] = [totals, above];
  }
  const starts = new Array<number>(tokens).fill(0);
  for (let token = tokens - 1, end = positions; token > 0; token--) {
    while (end > 0 && !startsHere[token * positions + end - 1]) end--;
    starts[token] = end;
  }
  return starts;
}

/** The positions that warping gives a token, and those of them that it attends to strongly. */
export interface TokenSpan {
  start: number;
  end: number;
  strong: number[];
}

export function tokenSpans(affinity: Affinity): TokenSpan[] {
  const { values, positions } = affinity;
  const starts = tokenStarts(normalised(affinity));
  return starts.map((start, token) => {
    const row = values.subarray(token * positions, (token + 1) * positions);
    const least = STRONG_SHARE * row.reduce((highest, value) => Math.max(highest, value));
    const end = starts[token + 1] ?? positions;
    const strong = Array.from({ length: end - start }, (_, at) => start + at).filter((at) => row[at] >= least);
    return { start, end, strong };
  });
}

/** The part of a span that the token attends to most, without the stray looks that it takes beyond a gap. */
export function focusOf({ start, strong }: TokenSpan, row: Float32Array): [from: number, to: number] {
  const weightOf = (run: number[]): number => run.reduce((sum, at) => sum + row[at], 0);
  const runs = runsOf(strong, (before, after) => after - before > LONGEST_FOCUS_GAP);
  const [best] = runs.sort((a, b) => weightOf(b) - weightOf(a));
  return best ? [best[0], best[best.length - 1] + 1] : [start, start];
}
