import type { TimeRange, Word } from './model.ts';

export function totalSeconds(ranges: readonly TimeRange[]): number {
  return ranges.reduce((sum, range) => sum + range.endSeconds - range.startSeconds, 0);
}

/** The parts of the ranges that lie within `bounds`. */
export function clipRanges(ranges: readonly TimeRange[], bounds: TimeRange): TimeRange[] {
  return ranges
    .map((range) => ({
      startSeconds: Math.max(range.startSeconds, bounds.startSeconds),
      endSeconds: Math.min(range.endSeconds, bounds.endSeconds),
    }))
    .filter((range) => range.endSeconds > range.startSeconds);
}

export function shiftRanges(ranges: readonly TimeRange[], seconds: number): TimeRange[] {
  return ranges.map((range) => ({
    startSeconds: range.startSeconds + seconds,
    endSeconds: range.endSeconds + seconds,
  }));
}

export function shiftWords(words: readonly Word[], seconds: number): Word[] {
  return words.map((word) => ({ ...word, start: word.start + seconds, end: word.end + seconds }));
}

/** Moves the words as little as it takes for each to have a length, follow the one before and lie within `bounds`. */
export function settleTimes(words: readonly Word[], bounds: TimeRange): Word[] {
  // Whole milliseconds, so that the times still hold once they are written out.
  const [first, last] = [Math.ceil(bounds.startSeconds * 1000 - 1e-6), Math.floor(bounds.endSeconds * 1000 + 1e-6)];
  const least = Math.max(1, Math.min(20, Math.floor((last - first) / words.length)));
  let earliest = first;
  return words.map((word, index) => {
    const latestEnd = last - (words.length - 1 - index) * least;
    const start = Math.max(earliest, Math.min(Math.round(word.start * 1000), latestEnd - least));
    earliest = Math.max(start + least, Math.min(Math.round(word.end * 1000), latestEnd));
    return { ...word, start: start / 1000, end: earliest / 1000 };
  });
}
