const BLOCK_SAMPLES = 4096;

/**
 * Runs a recursive filter over a long signal block by block. V8 optimises a function that is called often far better than
 * one long loop, whose running values it boxes at every sample.
 */
export function inBlocks(length: number, run: (from: number, to: number) => void): void {
  for (let from = 0; from < length; from += BLOCK_SAMPLES) run(from, Math.min(length, from + BLOCK_SAMPLES));
}
