/** Adds up the time that each stage of some work takes. Where stages overlap, it goes to the one that began last. */
export class Stopwatch {
  #seconds: Record<string, number> = {};
  readonly #open: { stage: string }[] = [];
  #countedUntil = 0;

  async time<Result>(stage: string, work: () => Result | Promise<Result>): Promise<Result> {
    const entry = { stage };
    this.#count();
    this.#open.push(entry);
    try {
      return await work();
    } finally {
      this.#count();
      this.#open.splice(this.#open.indexOf(entry), 1);
    }
  }

  add(stages: Record<string, number>): void {
    for (const [stage, seconds] of Object.entries(stages)) this.#seconds[stage] = (this.#seconds[stage] ?? 0) + seconds;
  }

  /** The seconds of each stage since they were last taken. */
  take(): Record<string, number> {
    const seconds = this.#seconds;
    this.#seconds = {};
    return seconds;
  }

  #count(): void {
    const now = performance.now();
    const latest = this.#open.at(-1);
    if (latest) this.add({ [latest.stage]: (now - this.#countedUntil) / 1000 });
    this.#countedUntil = now;
  }
}
