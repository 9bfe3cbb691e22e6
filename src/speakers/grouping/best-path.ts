import { indexOfLargest } from '../vectors.ts';

/**
 * The choice at each step that gains most in all, where a change before a step has that step's cost (Viterbi).
 * `gains` is [steps, choices].
 */
export function bestPath(gains: Float32Array, changeCosts: ArrayLike<number>): Int32Array {
  const steps = changeCosts.length;
  const path = new Int32Array(steps);
  if (steps === 0) return path;
  const choices = gains.length / steps;
  const totals = new Float64Array(choices);
  const leaders = new Int32Array(steps);
  const changed = new Uint8Array(gains.length);
  for (let step = 0; step < steps; step++) {
    leaders[step] = indexOfLargest(totals);
    const afterChange = totals[leaders[step]] - changeCosts[step];
    for (let choice = 0, at = step * choices; choice < choices; choice++, at++) {
      changed[at] = Number(afterChange > totals[choice]);
      totals[choice] = Math.max(afterChange, totals[choice]) + gains[at];
    }
  }
  for (let step = steps - 1, choice = indexOfLargest(totals); step >= 0; step--) {
    path[step] = choice;
    if (changed[step * choices + choice]) choice = leaders[step];
  }
  return path;
}
