/** Adds up the time that each stage of some work takes. */
export class Stopwatch {
  readonly seconds: Record<string, number> = {};

  async time<Result>(stage: string, work: () => Result | Promise<Result>): Promise<Result> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.add({ [stage]: (performance.now() - start) / 1000 });
    }
  }

  add(stages: Record<string, number>): void {
    for (const [stage, seconds] of Object.entries(stages)) this.seconds[stage] = (this.seconds[stage] ?? 0) + seconds;
  }
}
