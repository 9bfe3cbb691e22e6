import { SAMPLE_RATE } from './types.ts';

/** Containers round and jitter their times by less than this, so a smaller step is not a gap. */
const TOLERANCE_SAMPLES = 0.06 * SAMPLE_RATE;
/** The first packet's time is exact but for the delay of a codec or a resampler. */
const START_TOLERANCE_SAMPLES = 0.01 * SAMPLE_RATE;

export interface Placement {
  /** Silence to put before the packet. */
  gapSamples: number;
  /** How much of the packet's start overlaps what came before, and is left out. */
  skipSamples: number;
}

/**
 * Lays packets end to end, but follows the container's clock where that parts from the count of samples, as a player
 * does when it seeks. A jump to a time past `lastSample` is taken for a fault in the clock.
 */
export function createTimeline(
  originSample: number,
  lastSample: number,
): (startSample: number, lengthSamples: number) => Placement {
  let placedSamples = originSample;
  let clockShift = 0;
  let previousStart = -Infinity;
  return (startSample, lengthSamples) => {
    // ffmpeg holds a clock that was set back, as in joined recordings, until it catches up.
    const held = startSample - previousStart <= 1;
    previousStart = startSample;
    if (held || startSample + clockShift > lastSample) clockShift = placedSamples - startSample;

    const lead = startSample + clockShift - placedSamples;
    const tolerance = placedSamples === originSample ? START_TOLERANCE_SAMPLES : TOLERANCE_SAMPLES;
    const gapSamples = lead > tolerance ? lead : 0;
    const skipSamples = -lead > tolerance ? Math.min(-lead, lengthSamples) : 0;
    placedSamples += gapSamples + lengthSamples - skipSamples;
    return { gapSamples, skipSamples };
  };
}
