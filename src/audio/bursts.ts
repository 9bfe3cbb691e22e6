/** Finds sound that stands out from its background, by level alone. Positions are voice frames. */
import { decibels, framePowers, quantile } from './levels.ts';
import { highPass } from './rumble.ts';
import { framesIn, type Frames } from './window-plan.ts';

/** Hum and footsteps lie below this, and enough of any voice above. */
const LOWEST_HERTZ = 200;
const STANDING_OUT_DB = 10;
/** A gated line has no background to stand out from, so sound this far under the loudest is passed over too. */
const DYNAMIC_RANGE_DB = 36;
const AUDIBLE_DB = -100;
/** The dips between syllables. */
const LONGEST_DIP = framesIn(0.25);
/** A click is shorter. */
const LEAST_FRAMES = framesIn(0.16);

/** Each frame's level in the band of the voice. */
export function voiceLevels(samples: Float32Array): Float32Array {
  return framePowers(highPass(samples, LOWEST_HERTZ)).map(decibels);
}

export function burstsOf(levels: Float32Array): Frames[] {
  const threshold = Math.max(
    quantile(levels, 0.1) + STANDING_OUT_DB,
    quantile(levels, 0.99) - DYNAMIC_RANGE_DB,
    AUDIBLE_DB,
  );
  const bursts: { start: number; end: number; loudFrames: number }[] = [];
  levels.forEach((level, frame) => {
    if (level < threshold) return;
    const last = bursts.at(-1);
    if (last && frame - last.end <= LONGEST_DIP)
      Object.assign(last, { end: frame + 1, loudFrames: last.loudFrames + 1 });
    else bursts.push({ start: frame, end: frame + 1, loudFrames: 1 });
  });
  return bursts.filter(({ loudFrames }) => loudFrames >= LEAST_FRAMES).map(({ start, end }) => [start, end]);
}
