import { spokenTokens, LEAST_REPEATED_TOKENS, trailingRepetition } from './loops.ts';

/** Follows one line as it grows, and checks its repetitions against the audio. */
export class LoopWatch {
  /** The places in the text of the repeats that were really spoken. */
  private readonly proven = new Set<number>();
  private nextCheck = 0;
  /** The line was cut only because it miscounted a real repetition. */
  miscounted = false;

  /** `supportOf` gives, for each token, how many audio positions bear it out. */
  constructor(private readonly supportOf: (text: readonly number[]) => Promise<number[]>) {}

  /** If the text tokens so far end in a loop, how many of them to keep. */
  async check(text: readonly number[]): Promise<number | undefined> {
    const repetition = text.length >= this.nextCheck && trailingRepetition(text);
    if (!repetition) return undefined;
    this.nextCheck = text.length + Math.min(2 * repetition.period, LEAST_REPEATED_TOKENS);
    const spoken = spokenTokens(repetition, await this.supportOf(text));
    for (let index = repetition.start; index < spoken; index++) this.proven.add(index);
    if (spoken === text.length) return undefined;
    this.nextCheck = 0;
    this.miscounted = spoken > repetition.start;
    return spoken;
  }

  unproven(text: readonly number[]): number[] {
    return text.filter((_, index) => !this.proven.has(index));
  }
}
