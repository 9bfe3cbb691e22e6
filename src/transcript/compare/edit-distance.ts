/**
 * Exact edit distance and alignment in memory that grows only with the inputs' length. Myers's bit-parallel method
 * fills 32 rows of the usual table at once, and Hirschberg's halving recovers the path without keeping the table.
 */

const BLOCK_ROWS = 32;
/** Stands in a pairing for a token that has no partner. */
export const UNPAIRED = -1;

function numbered(a: readonly string[], b: readonly string[]): [a: Int32Array, b: Int32Array, masks: Int32Array] {
  const ids = new Map<string, number>();
  const idOf = (token: string): number => ids.get(token) ?? ids.set(token, ids.size).size - 1;
  return [Int32Array.from(a, idOf), Int32Array.from(b, idOf), new Int32Array(ids.size)];
}

/** The distance from `rows` to each prefix of `columns`. `masks` has a zero for each token, and is left so. */
function lastRow(rows: Int32Array, columns: Int32Array, masks: Int32Array): Int32Array {
  // Bit 0: this cell is one more than the cell to its left. Bit 1: one less.
  const steps = new Uint8Array(columns.length).fill(1);
  for (let top = 0; top < rows.length; top += BLOCK_ROWS) {
    const block = rows.subarray(top, top + BLOCK_ROWS);
    const bottom = block.length - 1;
    block.forEach((token, bit) => (masks[token] |= 1 << bit));
    let plusDown = -1;
    let minusDown = 0;
    for (let column = 0; column < columns.length; column++) {
      const plusIn = steps[column] & 1;
      const minusIn = steps[column] >> 1;
      const equal = masks[columns[column]];
      const freeDown = equal | minusDown;
      const seeds = equal | minusIn;
      const freeAcross = ((((seeds & plusDown) + plusDown) | 0) ^ plusDown) | seeds;
      const plusAcross = minusDown | ~(freeAcross | plusDown);
      const minusAcross = plusDown & freeAcross;
      steps[column] = ((plusAcross >>> bottom) & 1) | (((minusAcross >>> bottom) & 1) << 1);
      const plusAbove = (plusAcross << 1) | plusIn;
      plusDown = (minusAcross << 1) | minusIn | ~(freeDown | plusAbove);
      minusDown = plusAbove & freeDown;
    }
    for (const token of block) masks[token] = 0;
  }
  const distances = new Int32Array(columns.length + 1).fill(rows.length);
  steps.forEach((step, column) => (distances[column + 1] = distances[column] + (step & 1) - (step >> 1)));
  return distances;
}

/** The fewest substitutions, insertions and deletions that turn one list into the other. */
export function editDistance(a: readonly string[], b: readonly string[]): number {
  return lastRow(...numbered(a, b))[b.length];
}

/** For each token of `a`, the index of the token of `b` that it equals or replaces in a shortest edit. */
export function pairTokens(a: readonly string[], b: readonly string[]): Int32Array {
  const [allRows, allColumns, masks] = numbered(a, b);
  const pairs = new Int32Array(a.length).fill(UNPAIRED);

  function pair(top: number, bottom: number, left: number, right: number): void {
    while (top < bottom && left < right && allRows[top] === allColumns[left]) pairs[top++] = left++;
    while (top < bottom && left < right && allRows[bottom - 1] === allColumns[right - 1]) pairs[--bottom] = --right;
    if (top === bottom || left === right) return;
    const columns = allColumns.subarray(left, right);
    if (bottom - top === 1) {
      pairs[top] = left + Math.max(0, columns.indexOf(allRows[top]));
      return;
    }
    const middle = (top + bottom) >> 1;
    const above = lastRow(allRows.subarray(top, middle), columns, masks);
    const below = lastRow(allRows.slice(middle, bottom).reverse(), columns.toReversed(), masks).reverse();
    let split = 0;
    for (let column = 1; column <= columns.length; column++) {
      if (above[column] + below[column] < above[split] + below[split]) split = column;
    }
    pair(top, middle, left, left + split);
    pair(middle, bottom, left + split, right);
  }

  pair(0, a.length, 0, b.length);
  return pairs;
}
