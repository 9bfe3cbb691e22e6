/** The longest delay that a timer takes: 24 days. */
const LONGEST_MILLISECONDS = 2 ** 31 - 1;

let milliseconds = 30_000;

/** How long a job's workers stay loaded, for the next file in the queue or a passage transcribed again. */
export function idleMilliseconds(): number {
  return milliseconds;
}

export function stayWarm(): void {
  milliseconds = LONGEST_MILLISECONDS;
}
