/** How often to run the model, and whether it suits this device, from how long its passes take. */

const LEAST_STEP_SECONDS = 0.7;
/** Leaves the page, the recording and the call itself some of the processor. */
const STEP_PER_PASS = 1.2;
/** At a longer step the delay is noticed. */
export const SLOW_STEP_SECONDS = 2;
const RECENT_PASSES = 5;
/** Captions from passes that take longer come too late to follow a conversation by. */
const TOO_SLOW_SECONDS = 2;
/** The next larger model takes two to four times as long. */
const ROOMY_SECONDS = TOO_SLOW_SECONDS / 5;
const PASSES_TO_TRUST_ROOM = 120;

export class Pace {
  #recentSeconds: number[] = [];
  #roomyPasses = 0;

  /** The median of the latest passes, in which those not yet made count as quick: one slow start is no verdict. */
  get #typicalSeconds(): number {
    return this.#recentSeconds.toSorted((a, b) => b - a)[RECENT_PASSES >> 1] ?? 0;
  }

  /** How much new audio to wait for. */
  get stepSeconds(): number {
    return Math.max(LEAST_STEP_SECONDS, STEP_PER_PASS * this.#typicalSeconds);
  }

  get isTooSlow(): boolean {
    return this.#typicalSeconds > TOO_SLOW_SECONDS;
  }

  get hasRoom(): boolean {
    return this.#roomyPasses >= PASSES_TO_TRUST_ROOM;
  }

  note(passSeconds: number): void {
    this.#recentSeconds = [...this.#recentSeconds, passSeconds].slice(-RECENT_PASSES);
    this.#roomyPasses = this.#typicalSeconds < ROOMY_SECONDS ? this.#roomyPasses + 1 : 0;
  }
}
