import { onDestroy } from 'svelte';
import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';

/**
 * One piece of brief work at a time for a component, which ends it on closing. Create it while the component starts.
 * Long work on a recording is a `recording.task`.
 */
export class Work {
  private controller = $state<AbortController>();
  problem = $state<Problem>();
  /** How far it has got, if it says. */
  fraction = $state<number>();

  constructor() {
    onDestroy(() => this.cancel());
  }

  get running(): boolean {
    return this.controller !== undefined;
  }

  cancel(): void {
    this.controller?.abort();
    this.controller = undefined;
  }

  async run(task: (signal: AbortSignal) => Promise<void> | void): Promise<void> {
    this.cancel();
    const controller = (this.controller = new AbortController());
    this.problem = this.fraction = undefined;
    try {
      await task(controller.signal);
    } catch (error) {
      if (!isAbort(error)) this.problem = toProblem(error);
    } finally {
      if (this.controller === controller) this.controller = undefined;
    }
  }
}
