import { lastWord, type Gap, type Segment, type Transcript } from './model.ts';

/** A shorter stretch between words is a pause. */
const LEAST_GAP_SECONDS = 3;

/** What is left of a gap around the words that have come to lie in it. */
function uncovered(gap: Gap, segments: readonly Segment[]): Gap[] {
  const { startSeconds, endSeconds, channel } = gap;
  const covering = segments
    .filter((segment) => segment.words[0].start < endSeconds && lastWord(segment).end > startSeconds)
    .filter((segment) => channel === undefined || (segment.channel ?? channel) === channel)
    .flatMap(({ words }) =>
      words.filter(({ start, end }) => start + end > 2 * startSeconds && start + end < 2 * endSeconds),
    )
    .sort((a, b) => a.start - b.start);
  if (covering.length === 0) return [gap];
  const pieces: Gap[] = [];
  let from = startSeconds;
  for (const { start, end } of [...covering, { start: endSeconds, end: endSeconds }]) {
    if (start - from >= LEAST_GAP_SECONDS) pieces.push({ ...gap, startSeconds: from, endSeconds: start });
    from = Math.max(from, end);
  }
  return pieces;
}

/** The gaps that still have no words. Working this out afresh lets every kind of edit, and undo, close or open one. */
export function openGaps({ gaps = [], segments }: Transcript): Gap[] {
  return gaps.flatMap((gap) => uncovered(gap, segments)).sort((a, b) => a.startSeconds - b.startSeconds);
}

export function isSameGap(a: Gap, b: Gap): boolean {
  return a.startSeconds === b.startSeconds && a.endSeconds === b.endSeconds && a.channel === b.channel;
}

/** Drops one of `openGaps`. */
export function dismissGap(transcript: Transcript, dismissed: Gap): Transcript {
  const gaps = transcript.gaps?.flatMap((gap) => {
    const pieces = uncovered(gap, transcript.segments);
    const left = pieces.filter((piece) => !isSameGap(piece, dismissed));
    return left.length < pieces.length ? left : [gap];
  });
  return { ...transcript, gaps };
}
