/** Tells a decoder that is stuck from a speaker who repeats themselves: only the speaker moves on through the audio. */

export interface Repetition {
  /** Where the second occurrence begins. */
  start: number;
  period: number;
}

/** Fewer repeated tokens than this are ordinary speech. */
export const LEAST_REPEATED_TOKENS = 8;
/** 80 ms: no one says a thing again sooner. */
const LEAST_ADVANCE_POSITIONS = 4;

/** The longest ending of `tokens` that only repeats what came straight before it, at least once whole. */
export function trailingRepetition(tokens: readonly number[]): Repetition | undefined {
  let longest: Repetition | undefined;
  for (let period = 1; 2 * period <= tokens.length; period++) {
    let start = tokens.length;
    while (start > period && tokens[start - 1] === tokens[start - 1 - period]) start--;
    const repeated = tokens.length - start >= Math.max(period, LEAST_REPEATED_TOKENS);
    if (repeated && start < (longest?.start ?? Infinity)) longest = { start, period };
  }
  return longest;
}

/**
 * How many tokens were really heard, given the audio position that each attended to most. A repeat counts if it
 * lies beyond all before it. One that does not is forgiven when two good ones follow.
 */
export function heardTokens({ start, period }: Repetition, positions: readonly number[]): number {
  const placeOf = (from: number): number => positions.slice(from, from + period).sort((a, b) => a - b)[period >> 1];
  let furthest = placeOf(start - period);
  let heard = start;
  let doubt = 0;
  for (let from = start; from + period <= positions.length; from += period) {
    const place = placeOf(from);
    doubt = place >= furthest + LEAST_ADVANCE_POSITIONS ? Math.max(0, doubt - 1) : doubt + 1;
    furthest = Math.max(furthest, place);
    if (doubt === 0) heard = from + period;
  }
  return positions.length - heard >= LEAST_REPEATED_TOKENS ? heard : positions.length;
}
