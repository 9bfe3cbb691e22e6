import { damaged, damagedOften, endsEarly } from '../problems/media.ts';
import type { Problem } from '../problems/problem.ts';
import { formatClock } from '../transcript/clock.ts';
import { SAMPLE_RATE } from './types.ts';

/** Sound files are often cut mid-frame or wrapped in tags, so errors this near either end are not damage. */
const EDGE_SAMPLES = 0.5 * SAMPLE_RATE;
/** Errors this close together are one damaged place. */
const SAME_PLACE_SAMPLES = 5 * SAMPLE_RATE;
const MAX_PLACES = 5;
/** Stated lengths are rounded, and include a codec's padding. */
const SHORTFALL_SECONDS = 1.5;

function clock(sample: number): string {
  return formatClock(sample / SAMPLE_RATE);
}

/** Turns decoding errors into a few warnings that say where. */
export class DamageReport {
  #unreported: number[] = [];
  #lastErrorSample = -Infinity;
  #placeCount = 0;

  constructor(readonly originSample: number) {}

  /** Notes an error, or sound that is missing from `sample` on. */
  note(sample: number, lostSamples = 0): void {
    if (sample + lostSamples < this.originSample + EDGE_SAMPLES) return;
    if (sample > this.#lastErrorSample + SAME_PLACE_SAMPLES) this.#unreported.push(sample);
    this.#lastErrorSample = sample + lostSamples;
  }

  /** New warnings, once the sound has reached `endSample`. */
  take(endSample: number): Problem[] {
    const places = this.#unreported.filter((sample) => sample < endSample - EDGE_SAMPLES);
    this.#unreported.splice(0, places.length);
    return places.flatMap((sample) => {
      if (++this.#placeCount <= MAX_PLACES) return damaged(clock(sample));
      return this.#placeCount === MAX_PLACES + 1 ? damagedOften(clock(sample)) : [];
    });
  }
}

export function endsShort(endSample: number, statedSeconds = 0): boolean {
  return endSample / SAMPLE_RATE < statedSeconds - SHORTFALL_SECONDS;
}

/** A warning if the sound ended well before the length that its file states. */
export function checkLength(endSample: number, statedSeconds = 0): Problem[] {
  return endsShort(endSample, statedSeconds) ? [endsEarly(clock(endSample), formatClock(statedSeconds))] : [];
}
