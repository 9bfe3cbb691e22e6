/** Finds an offset for each cue, such that few cues have another than the one before (the Viterbi algorithm). */
import type { TimeRange } from '../model.ts';
import type { Scorer } from './agreement.ts';

/** What a change of offset costs, in the scorers' log odds. It takes several cues that agree to pay for one. */
export const JUMP_COST = 11;
/** Scenes mostly change where the subtitles pause, so a blank this long takes this much off. */
const SCENE_BLANK = { seconds: 2, discount: 3 };
/** For each second of a jump: a rise leaves sound without cues, and a fall leaves cues without sound. */
const COST_PER_SECOND = { rise: 0.05, fall: 0.6 };
const COARSE_STEP_SECONDS = 0.125;
const FINE_STEP_SECONDS = 0.01;

/** The cues numbered `from` up to `to`, which share an offset. */
export interface Part {
  readonly from: number;
  readonly to: number;
  readonly offsetSeconds: number;
}

function bestIndex(scores: Float32Array): number {
  let best = 0;
  for (let index = 1; index < scores.length; index++) if (scores[index] > scores[best]) best = index;
  return best;
}

function partScore(scorers: readonly Scorer[], { from, to, offsetSeconds }: Part): number {
  let score = 0;
  for (let cue = from; cue < to; cue++) score += scorers[cue](offsetSeconds);
  return score;
}

/** The part with the best offset near its own. */
function refined(scorers: readonly Scorer[], part: Part): Part {
  const steps = Math.ceil((1.5 * COARSE_STEP_SECONDS) / FINE_STEP_SECONDS);
  const nearby = (step: number): Part => ({
    ...part,
    offsetSeconds: part.offsetSeconds + (step - steps) * FINE_STEP_SECONDS,
  });
  return nearby(bestIndex(Float32Array.from({ length: 2 * steps + 1 }, (_, step) => partScore(scorers, nearby(step)))));
}

function baseCost(blankSeconds: number): number {
  return JUMP_COST - SCENE_BLANK.discount * Math.min(1, blankSeconds / SCENE_BLANK.seconds);
}

/** A fall loses no cues as far as it only closes a blank. */
function fallCost(blankSeconds: number): number {
  return COST_PER_SECOND.fall / (1 + blankSeconds / SCENE_BLANK.seconds);
}

/** The parts of a path so far, latest first. */
interface Trail extends Part {
  readonly earlier?: Trail;
}

/** The best parts, and their score with the cost of the jumps taken off. `cues` have their stretched times. */
export function bestPath(
  cues: readonly TimeRange[],
  scorers: readonly Scorer[],
  range: TimeRange,
): { parts: Part[]; score: number } {
  const count = Math.ceil((range.endSeconds - range.startSeconds) / COARSE_STEP_SECONDS) + 1;
  const offsetAt = (step: number): number => range.startSeconds + step * COARSE_STEP_SECONDS;
  // For each offset, the best path that ends with it: its score, the cue since which it has had it, and the rest.
  const scores = new Float32Array(count);
  const since = new Int32Array(count);
  const trails = new Array<Trail | undefined>(count).fill(undefined);
  const trailAt = (step: number, to: number): Trail => ({
    from: since[step],
    to,
    offsetSeconds: offsetAt(step),
    earlier: trails[step],
  });

  /** Lets each offset be reached by a jump from the best of those on one side of it. */
  function jump(cue: number, direction: 1 | -1, base: number, costPerSecond: number): void {
    let [best, source] = [-Infinity, 0];
    let trail: Trail | undefined;
    for (let step = direction > 0 ? 0 : count - 1; step >= 0 && step < count; step += direction) {
      best -= costPerSecond * COARSE_STEP_SECONDS;
      if (scores[step] < best - base) {
        scores[step] = best - base;
        trails[step] = trail ??= trailAt(source, cue);
        since[step] = cue;
      } else if (scores[step] > best && since[step] < cue) {
        best = scores[step];
        source = step;
        trail = undefined;
      }
    }
  }

  scorers.forEach((scorer, cue) => {
    if (cue > 0) {
      const blankSeconds = Math.max(0, cues[cue].startSeconds - cues[cue - 1].endSeconds);
      jump(cue, 1, baseCost(blankSeconds), COST_PER_SECOND.rise);
      jump(cue, -1, baseCost(blankSeconds), fallCost(blankSeconds));
    }
    for (let step = 0; step < count; step++) scores[step] += scorer(offsetAt(step));
  });

  const best = bestIndex(scores);
  const parts: Part[] = [];
  let score = scores[best];
  for (let trail: Trail | undefined = trailAt(best, scorers.length); trail; trail = trail.earlier) {
    const part = refined(scorers, { from: trail.from, to: trail.to, offsetSeconds: trail.offsetSeconds });
    score += partScore(scorers, part) - partScore(scorers, trail);
    parts.unshift(part);
  }
  return { parts, score };
}
