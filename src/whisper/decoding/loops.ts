/** Tells a decoder that is stuck from a speaker who repeats themselves: each of the speaker's repeats has audio of its own. */

export interface Repetition {
  /** Where the second occurrence begins. */
  start: number;
  period: number;
}

/** Fewer repeated tokens than this are ordinary speech. */
export const LEAST_REPEATED_TOKENS = 8;
/** 120 ms: no one says a thing in less. */
const LEAST_OCCURRENCE_POSITIONS = 6;
/** A good share of an occurrence's tokens, since punctuation often has no place in the audio. */
const LEAST_SUPPORTED_SHARE = 0.5;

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
 * How many tokens to keep, given how many audio positions bear each one out. As many occurrences stay as have audio
 * of their own. A single short one without it gets the benefit of the doubt.
 */
export function spokenTokens({ start, period }: Repetition, support: readonly number[]): number {
  const first = start - period;
  const occurrences = Math.floor((support.length - first) / period);
  let spoken = 0;
  for (let from = first; from + period <= support.length; from += period) {
    const supported = support.slice(from, from + period).filter((positions) => positions > 0);
    const positions = supported.reduce((sum, count) => sum + count, 0);
    if (supported.length >= LEAST_SUPPORTED_SHARE * period && positions >= LEAST_OCCURRENCE_POSITIONS) spoken++;
  }
  const kept = Math.max(1, spoken);
  const unspoken = occurrences - kept;
  return unspoken >= 2 || unspoken * period >= LEAST_REPEATED_TOKENS ? first + kept * period : support.length;
}
