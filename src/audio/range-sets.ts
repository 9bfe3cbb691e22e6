/** Stretches of time as sets. Every list is in order, and its ranges do not overlap, unless it says otherwise. */
import type { TimeRange } from '../transcript/model.ts';

export const lengthOf = ({ startSeconds, endSeconds }: TimeRange): number => endSeconds - startSeconds;

export function widened({ startSeconds, endSeconds }: TimeRange, seconds: number): TimeRange {
  return { startSeconds: startSeconds - seconds, endSeconds: endSeconds + seconds };
}

/** Joins ranges, in any order, that overlap or lie less than `bridgeSeconds` apart. */
export function unite(ranges: readonly TimeRange[], bridgeSeconds = 0): TimeRange[] {
  const united: TimeRange[] = [];
  for (const { startSeconds, endSeconds } of ranges.toSorted((a, b) => a.startSeconds - b.startSeconds)) {
    const last = united.at(-1);
    if (!last || startSeconds - last.endSeconds > bridgeSeconds) united.push({ startSeconds, endSeconds });
    else united[united.length - 1] = { ...last, endSeconds: Math.max(last.endSeconds, endSeconds) };
  }
  return united;
}

/** `holes` may be in any order. */
export function subtract(ranges: readonly TimeRange[], holes: readonly TimeRange[]): TimeRange[] {
  const united = unite(holes);
  return ranges.flatMap(({ startSeconds, endSeconds }) => {
    const within = united.filter((hole) => hole.endSeconds > startSeconds && hole.startSeconds < endSeconds);
    return Array.from({ length: within.length + 1 }, (_, index) => ({
      startSeconds: within[index - 1]?.endSeconds ?? startSeconds,
      endSeconds: within[index]?.startSeconds ?? endSeconds,
    })).filter((range) => lengthOf(range) > 0);
  });
}
