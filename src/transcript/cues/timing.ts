import { roundToMilliseconds } from '../clock.ts';
import type { CueLimits } from './limits.ts';

/** A cue before it is fitted between its neighbours. */
export interface Showing {
  start: number;
  end: number;
  width: number;
  limits: CueLimits;
  /** Imported, so its times stand. */
  kept: boolean;
}

/** How long a cue stays after its last word, where there is room. */
const LINGER_SECONDS = 0.4;
/** How far a cue may come before or after its first word, so that it or its neighbour is shown long enough. */
const SLACK_SECONDS = 0.4;
/** Players drop a cue that has no length. */
const BLINK_SECONDS = 0.05;

/** Moves each cue's start and end, in place, to give the time to read it and a gap before the next. */
export function fitTimes(showings: readonly Showing[]): void {
  let earliest = 0;
  showings.forEach((showing, index) => {
    const { limits, start: spokenStart } = showing;
    const next = showings.at(index + 1);
    if (!showing.kept) {
      const latest = next ? next.start - limits.gapSeconds : Infinity;
      const leadIn = Math.max(spokenStart - SLACK_SECONDS, Math.min(spokenStart, latest - limits.minSeconds));
      const start = Math.max(earliest, leadIn);
      const readSeconds = Math.max(limits.minSeconds, showing.width / limits.charactersPerSecond + 0.001);
      const wanted = Math.min(start + limits.maxSeconds, Math.max(showing.end + LINGER_SECONDS, start + readSeconds));
      const overrun = Math.min(start + limits.minSeconds, latest + (next?.kept ? 0 : SLACK_SECONDS));
      showing.start = start;
      showing.end = Math.max(Math.min(wanted, latest), overrun, start + BLINK_SECONDS);
    } else if (next && !next.kept && next.start > showing.start) {
      showing.end = Math.min(showing.end, next.start);
    }
    showing.start = roundToMilliseconds(showing.start);
    showing.end = roundToMilliseconds(showing.end);
    earliest = showing.end + limits.gapSeconds;
  });
}
