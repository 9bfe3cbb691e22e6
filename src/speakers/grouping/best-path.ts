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

/** For each step and choice, the most that the steps on one side of it can gain. */
function gainsBeside(gains: Float32Array, changeCosts: ArrayLike<number>, side: 'before' | 'after'): Float64Array {
  const steps = changeCosts.length;
  const choices = gains.length / steps;
  const totals = new Float64Array(gains.length);
  const direction = side === 'before' ? 1 : -1;
  for (let step = side === 'before' ? 1 : steps - 2; step >= 0 && step < steps; step += direction) {
    const from = (step - direction) * choices;
    let best = -Infinity;
    for (let at = from; at < from + choices; at++) best = Math.max(best, totals[at] + gains[at]);
    const afterChange = best - changeCosts[Math.max(step, step - direction)];
    for (let choice = 0; choice < choices; choice++) {
      totals[step * choices + choice] = Math.max(afterChange, totals[from + choice] + gains[from + choice]);
    }
  }
  return totals;
}

/** For each step, how much more `path` gains than the best path that chooses otherwise there. */
export function marginsOf(path: Int32Array, gains: Float32Array, changeCosts: ArrayLike<number>): Float32Array {
  const choices = gains.length / path.length;
  const [before, after] = [gainsBeside(gains, changeCosts, 'before'), gainsBeside(gains, changeCosts, 'after')];
  const through = (at: number): number => before[at] + gains[at] + after[at];
  return Float32Array.from(path, (chosen, step) => {
    let rival = -Infinity;
    for (let choice = 0; choice < choices; choice++) {
      if (choice !== chosen) rival = Math.max(rival, through(step * choices + choice));
    }
    return through(step * choices + chosen) - rival;
  });
}
