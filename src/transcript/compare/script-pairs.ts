/**
 * Pairs a script with what was recognised. A shortest edit would scatter the script's words over an unscripted
 * introduction or aside, wherever an equal word turns up. So only its long runs of matches are trusted, and the
 * stretches between them are paired again by a method that prefers one long gap to many short ones.
 */
import { pairTokens, UNPAIRED } from './edit-distance.ts';

const TRUSTED_RUN = 4;
/** A larger stretch keeps the shortest edit's pairs. */
const MOST_CELLS = 8_000_000;
/** A gap costs less to open between the script's sentences. */
const SCORE = { match: 8, replace: -1, open: -11, openBetweenSentences: -9, skipScript: -2 };

const PAIRED = 0;
const RECOGNISED_SKIPPED = 1;
const SCRIPT_SKIPPED = 2;

interface Stretch {
  script: readonly string[];
  recognised: readonly string[];
  /** The cost of skipping recognised tokens, however many, before each script token and after the last. */
  openings: readonly number[];
}

/** Gotoh's method, with three states: the last step paired two tokens, skipped a recognised one or skipped a written one. */
function pairWithLongGaps({ script, recognised, openings }: Stretch): Int32Array {
  const width = recognised.length + 1;
  // For each cell and state, two bits that name the state before.
  const trail = new Uint8Array((script.length + 1) * width);
  let above = new Float64Array(3 * width);
  let row = new Float64Array(3 * width);

  function step(cell: number, state: number, from: Float64Array, at: number, opening: number): number {
    let best = -Infinity;
    let bestState = 0;
    for (let before = 0; before < 3; before++) {
      const score = from[3 * at + before] + (before === state ? 0 : opening);
      if (score > best) [best, bestState] = [score, before];
    }
    trail[cell] |= bestState << (2 * state);
    return best;
  }

  for (let i = 0; i <= script.length; i++) {
    [above, row] = [row, above.fill(-Infinity)];
    if (i === 0) row[PAIRED] = 0;
    for (let j = 0; j < width; j++) {
      const cell = i * width + j;
      const gain = script[i - 1] === recognised[j - 1] ? SCORE.match : SCORE.replace;
      if (i > 0 && j > 0) row[3 * j + PAIRED] = step(cell, PAIRED, above, j - 1, 0) + gain;
      if (j > 0) row[3 * j + RECOGNISED_SKIPPED] = step(cell, RECOGNISED_SKIPPED, row, j - 1, openings[i]);
      if (i > 0) row[3 * j + SCRIPT_SKIPPED] = step(cell, SCRIPT_SKIPPED, above, j, SCORE.open) + SCORE.skipScript;
    }
  }

  const pairs = new Int32Array(script.length).fill(UNPAIRED);
  const ends = row.subarray(-3);
  let state = ends.indexOf(Math.max(...ends));
  for (let i = script.length, j = recognised.length; i > 0;) {
    const before = (trail[i * width + j] >> (2 * state)) & 3;
    if (state !== RECOGNISED_SKIPPED) i--;
    if (state !== SCRIPT_SKIPPED) j--;
    if (state === PAIRED) pairs[i] = j;
    state = before;
  }
  return pairs;
}

function trustedIndexes(script: readonly string[], recognised: readonly string[], pairs: Int32Array): number[] {
  const trusted: number[] = [];
  for (let from = 0; from < script.length;) {
    let to = from;
    while (to < script.length && pairs[to] - pairs[from] === to - from && script[to] === recognised[pairs[to]]) to++;
    if (to - from >= TRUSTED_RUN) for (let index = from; index < to; index++) trusted.push(index);
    from = Math.max(to, from + 1);
  }
  return trusted;
}

/** For each of the script's tokens, the index of the recognised token that it goes with, if any. */
export function pairScript(
  script: readonly string[],
  recognised: readonly string[],
  opensSentence: (index: number) => boolean,
): Int32Array {
  const pairs = pairTokens(script, recognised);
  const opening = (index: number): number => {
    if (index === 0 || index === script.length) return 0;
    return opensSentence(index) ? SCORE.openBetweenSentences : SCORE.open;
  };
  let [top, left] = [0, 0];
  for (const bottom of [...trustedIndexes(script, recognised, pairs), script.length]) {
    const right = bottom < script.length ? pairs[bottom] : recognised.length;
    if (bottom > top && (bottom - top) * (right - left) <= MOST_CELLS) {
      const openings = Array.from({ length: bottom - top + 1 }, (_, offset) => opening(top + offset));
      pairWithLongGaps({
        script: script.slice(top, bottom),
        recognised: recognised.slice(left, right),
        openings,
      }).forEach((partner, offset) => (pairs[top + offset] = partner === UNPAIRED ? UNPAIRED : left + partner));
    }
    [top, left] = [bottom + 1, right + 1];
  }
  return pairs;
}
