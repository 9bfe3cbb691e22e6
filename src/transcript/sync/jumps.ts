/** Settles which cues lie on which side of each jump. */
import type { TimeRange } from '../model.ts';
import type { Scorer } from './agreement.ts';
import { JUMP_COST, type Part } from './offset-path.ts';

/** A cue may linger this far into the first after a jump. */
const OVERLAP_SECONDS = 0.6;
/** What it costs to say that a cue's scene is missing from the recording. */
const UNPLACED_COST = 0.5;

/** Each cue's offset, or undefined for a cue whose scene the recording lacks. */
export type Offsets = (number | undefined)[];

/**
 * The cue at which the first part ends and the one at which the second starts. Where the offset falls, a scene was
 * cut from the recording, and its cues lie between the two.
 */
function bestBorders(
  cues: readonly TimeRange[],
  scorers: readonly Scorer[],
  first: Part,
  second: Part,
): [number, number] {
  const fall = first.offsetSeconds - second.offsetSeconds;
  const gains = (part: Part, step: (cue: number) => number): number[] => {
    const sums = [0];
    for (let cue = first.from; cue < second.to; cue++)
      sums.push(sums[sums.length - 1] + scorers[step(cue)](part.offsetSeconds));
    return sums;
  };
  const upTo = gains(first, (cue) => cue);
  const onFrom = gains(second, (cue) => first.from + second.to - 1 - cue).reverse();
  let best = { score: -Infinity, borders: [first.to, second.from] as [number, number] };
  for (let end = first.from + 1, start = end; end < second.to; end++) {
    start = Math.max(start, end);
    while (
      fall > 0 &&
      start < second.to &&
      cues[start].startSeconds - fall < cues[end - 1].endSeconds - OVERLAP_SECONDS
    )
      start++;
    const score = upTo[end - first.from] + onFrom[start - first.from] - UNPLACED_COST * (start - end);
    if (start < second.to && score > best.score) best = { score, borders: [end, start] };
  }
  return best.borders;
}

/** Subtitles whose later part was pulled back over the earlier have cues of both in turn. Each goes where it fits. */
function untangle(
  cues: readonly TimeRange[],
  scorers: readonly Scorer[],
  first: Part,
  second: Part,
  offsets: Offsets,
): void {
  const rise = second.offsetSeconds - first.offsetSeconds;
  const overlaps = (cue: number): boolean =>
    cue > 0 && cue < cues.length && cues[cue].startSeconds < cues[cue - 1].endSeconds - 0.01;
  for (let cue = first.from; cue < second.to; cue++) {
    if (
      Math.abs(cues[cue].startSeconds - cues[second.from].startSeconds) > rise ||
      !(overlaps(cue) || overlaps(cue + 1))
    )
      continue;
    offsets[cue] = (
      scorers[cue](first.offsetSeconds) >= scorers[cue](second.offsetSeconds) ? first : second
    ).offsetSeconds;
  }
}

interface Settled {
  parts: Part[];
  offsets: Offsets;
  score: number;
}

function settle(cues: readonly TimeRange[], scorers: readonly Scorer[], found: readonly Part[]): Settled {
  const parts = [...found];
  for (let index = 1; index < parts.length; index++) {
    const [to, from] = bestBorders(cues, scorers, parts[index - 1], parts[index]);
    parts.splice(index - 1, 2, { ...parts[index - 1], to }, { ...parts[index], from });
  }
  const offsets: Offsets = cues.map(() => undefined);
  for (const { from, to, offsetSeconds } of parts) offsets.fill(offsetSeconds, from, to);
  const scores = offsets.map((offset, cue) => (offset === undefined ? -UNPLACED_COST : scorers[cue](offset)));
  return { parts, offsets, score: scores.reduce((sum, score) => sum + score) - JUMP_COST * parts.length };
}

/** The search must put every cue somewhere, so a missing scene can come out as parts of its own. They go here. */
export function settleJumps(cues: readonly TimeRange[], scorers: readonly Scorer[], found: readonly Part[]): Offsets {
  let [kept, best] = [found, settle(cues, scorers, found)];
  for (let index = found.length - 2; index > 0; index--) {
    const fewer = kept.toSpliced(index - 1, 2, { ...kept[index - 1], to: kept[index].to });
    const settled = settle(cues, scorers, fewer);
    if (settled.score > best.score) [kept, best] = [fewer, settled];
  }
  const { parts, offsets } = best;
  for (let index = 1; index < parts.length; index++) untangle(cues, scorers, parts[index - 1], parts[index], offsets);
  return offsets;
}
