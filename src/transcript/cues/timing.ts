import type { Channel } from '../channels.ts';
import { roundToMilliseconds } from '../clock.ts';
import type { TimeRange } from '../model.ts';
import type { CueLimits } from './limits.ts';

/** A cue before it is fitted between its neighbours. */
export interface Showing {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly limits: CueLimits;
  readonly channel: Channel;
  /** Imported or shaped by hand, so its times stand. */
  readonly kept: boolean;
}

/** How long a cue stays after its last word, where there is room. */
const LINGER_SECONDS = 0.4;
/** How far a cue may come before or after its first word, so that it or its neighbour is shown long enough. */
const SLACK_SECONDS = 0.4;
/** Players drop a cue that has no length. */
const BLINK_SECONDS = 0.05;

/** Cues are on screen together only where two channels speak at once, or where a kept cue stays over later speech. */
function takeTurns(earlier: Showing, later: Showing): boolean {
  if (earlier.kept) return later.start >= earlier.end - SLACK_SECONDS;
  return earlier.channel === later.channel || later.start >= earlier.end;
}

function nextInTurn(showings: readonly Showing[], index: number): Showing | undefined {
  let next = index + 1;
  while (next < showings.length && !takeTurns(showings[index], showings[next])) next++;
  return showings.at(next);
}

function fit(showing: Showing, earliest: number, next: Showing | undefined): [start: number, end: number] {
  const { limits, start: spokenStart } = showing;
  const latest = next ? next.start - limits.gapSeconds : Infinity;
  const leadIn = Math.max(spokenStart - SLACK_SECONDS, Math.min(spokenStart, latest - limits.minSeconds));
  const start = Math.max(earliest, leadIn);
  const readSeconds = Math.max(limits.minSeconds, showing.width / limits.charactersPerSecond + 0.001);
  const wanted = Math.min(start + limits.maxSeconds, Math.max(showing.end + LINGER_SECONDS, start + readSeconds));
  const overrun = Math.min(start + limits.minSeconds, latest + (next?.kept ? 0 : SLACK_SECONDS));
  return [start, Math.max(Math.min(wanted, latest), overrun, start + BLINK_SECONDS)];
}

/** When each cue is shown: long enough to read it, and with a gap before the next. */
export function fitTimes(showings: readonly Showing[]): TimeRange[] {
  const lastOfChannel = new Map<Channel, { showing: Showing; freeSeconds: number }>();
  let lastStart = 0;
  return showings.map((showing, index) => {
    let earliest = lastStart;
    for (const last of lastOfChannel.values()) {
      if (takeTurns(last.showing, showing)) earliest = Math.max(earliest, last.freeSeconds);
    }
    const times = showing.kept ? [showing.start, showing.end] : fit(showing, earliest, nextInTurn(showings, index));
    const [startSeconds, endSeconds] = times.map(roundToMilliseconds);
    lastOfChannel.set(showing.channel, { showing, freeSeconds: endSeconds + showing.limits.gapSeconds });
    lastStart = startSeconds;
    return { startSeconds, endSeconds };
  });
}
