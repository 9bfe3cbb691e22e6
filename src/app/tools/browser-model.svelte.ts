import { ProblemError } from '../../problems/problem.ts';
import { browserCannot } from '../../problems/translation.ts';
import type { BrowserModel, BrowserModels } from '../../workspace/browser-models.ts';
import { Work } from '../ui/work.svelte.ts';

export const browserModels = globalThis as BrowserModels;

/** Starts one of the browser's own models, but only with the user's word if that could mean a download. */
export class Consent {
  readonly check = new Work();
  /** Set while the user is being asked. */
  pending = $state.raw<() => void>();

  /** `task` ends the sentence “This browser cannot …”. */
  request(model: BrowserModel<unknown>, task: string, start: () => void): Promise<void> {
    return this.check.run(async (signal) => {
      const availability = await model.availability();
      signal.throwIfAborted();
      if (availability === 'unavailable') throw new ProblemError(browserCannot(task));
      if (availability === 'available') start();
      else this.pending = start;
    });
  }
}
