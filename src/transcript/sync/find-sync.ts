/** Finds how subtitles must move to fit a recording's speech: an offset, a change of frame rate, and jumps. */
import { roundToMilliseconds } from '../clock.ts';
import { lastWord, type Segment, type TimeRange } from '../model.ts';
import { scorersOf, speechSum, type Speech, type SyncCue } from './agreement.ts';
import { anchorsOf } from './anchors.ts';
import { settleJumps, type Offsets } from './jumps.ts';
import { bestPath } from './offset-path.ts';

/** The frame rates that subtitles were made for, and that the recording has. */
export type RateChange = readonly [from: number, to: number];

export interface Sync {
  readonly rateChange?: RateChange;
  /** What to add to each segment's times after the stretch. Undefined where the recording lacks its scene. */
  readonly shiftsSeconds: readonly (number | undefined)[];
  /** How many cues were also found by their words. */
  readonly anchoredCount: number;
  readonly durationSeconds: number;
}

const RATE_CHANGES: RateChange[] = [
  [25, 23.976],
  [23.976, 25],
  [25, 24],
  [24, 25],
  [24, 23.976],
  [23.976, 24],
];
/** A change of rate must score this much more than none, and each of the list more than those before it. */
const RATE_CHANGE_COST = 1;
const LARGEST_SHIFT_SECONDS = 600;
/** The fit must beat one to the recording played backwards, which is pure chance, by this factor and this much more. */
const OVER_CHANCE = { factor: 1.1, margin: 8 };
/** A smaller shift is within what voice activity can tell. */
const LEAST_SHIFT_SECONDS = 0.08;

export function stretchOf(rateChange?: RateChange): number {
  return rateChange ? rateChange[0] / rateChange[1] : 1;
}

export function shownRange(segment: Segment): TimeRange {
  return segment.cue ?? { startSeconds: segment.words[0].start, endSeconds: lastWord(segment).end };
}

interface Fit {
  rateChange?: RateChange;
  stretched: TimeRange[];
  offsets: Offsets;
  score: number;
}

function bestFit(cues: readonly SyncCue[], speech: Speech, rateChanges: readonly RateChange[]): Fit {
  const sum = speechSum(speech);
  const durationSeconds = speech.probabilities.length * speech.frameSeconds;
  const least = -Math.min(LARGEST_SHIFT_SECONDS, cues[cues.length - 1].startSeconds);
  const most = Math.max(least, Math.min(LARGEST_SHIFT_SECONDS, durationSeconds - cues[0].startSeconds));
  return [undefined, ...rateChanges]
    .map((rateChange): Fit => {
      const ratio = stretchOf(rateChange);
      const scorers = scorersOf(cues, ratio, sum);
      const stretched = cues.map((cue) => ({
        startSeconds: cue.startSeconds * ratio,
        endSeconds: cue.endSeconds * ratio,
      }));
      const { parts, score } = bestPath(stretched, scorers, { startSeconds: least, endSeconds: most });
      return { rateChange, stretched, offsets: settleJumps(stretched, scorers, parts), score };
    })
    .reduce((best, fit) => (fit.score > best.score + RATE_CHANGE_COST ? fit : best));
}

/** Gives nothing if the subtitles fit no better than chance. `recognised` is speech from any parts of the recording. */
export function findSync(
  segments: readonly Segment[],
  speech: Speech,
  recognised: readonly Segment[] = [],
): Sync | undefined {
  if (segments.length === 0 || speech.probabilities.length === 0) return undefined;
  const anchors = anchorsOf(segments, recognised);
  const cues = segments.map((segment, index): SyncCue => ({ ...shownRange(segment), anchors: anchors[index] }));
  const { rateChange, score, stretched, offsets } = bestFit(cues, speech, RATE_CHANGES);
  const backwards = { ...speech, probabilities: speech.probabilities.toReversed() };
  const chance = bestFit(
    cues.map((cue) => ({ ...cue, anchors: [] })),
    backwards,
    RATE_CHANGES.slice(0, 2),
  ).score;
  if (score <= Math.max(0, chance) * OVER_CHANCE.factor + OVER_CHANCE.margin) return undefined;

  const durationSeconds = speech.probabilities.length * speech.frameSeconds;
  const shiftsSeconds = offsets.map((offset, index) => {
    const { startSeconds, endSeconds } = stretched[index];
    if (offset === undefined || endSeconds + offset <= 0 || startSeconds + offset >= durationSeconds) return undefined;
    return !rateChange && Math.abs(offset) < LEAST_SHIFT_SECONDS ? 0 : roundToMilliseconds(offset);
  });
  const anchoredCount = anchors.filter((times, index) =>
    times.some((seconds) => Math.abs(seconds - stretched[index].startSeconds - (offsets[index] ?? Infinity)) < 1),
  ).length;
  return { rateChange, shiftsSeconds, anchoredCount, durationSeconds };
}
