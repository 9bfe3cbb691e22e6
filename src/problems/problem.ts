/** Something that went wrong, or nearly did, worded for the user. Plain data, so it can be stored and posted. */
export interface Problem {
  /** Stable, for programs and tests: `media/empty`. */
  code: string;
  /** What happened, as a sentence. */
  cause: string;
  /** What the user can do about it, as a sentence. */
  nextStep: string;
}

export function describeProblem(problem: Problem): string {
  return `${problem.cause} ${problem.nextStep}`;
}

export class ProblemError extends Error {
  constructor(
    readonly problem: Problem,
    options?: ErrorOptions,
  ) {
    super(describeProblem(problem), options);
    this.name = 'ProblemError';
  }
}

/** The second is the reason that Svelte's `getAbortSignal()` gives. */
const CANCELLATIONS = ['AbortError', 'StaleReactionError'];

/** Whether work was cancelled, which is never shown as an error. */
export function isAbort(error: unknown): boolean {
  return error instanceof Error && CANCELLATIONS.includes(error.name);
}

/** The problem behind any thrown value. */
export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  const detail = error instanceof Error ? error.message : String(error);
  if (/out of memory|allocation failed|could not allocate|maximum memory size|bad_alloc/i.test(detail)) {
    return {
      code: 'out-of-memory',
      cause: 'The browser ran out of memory.',
      nextStep: 'Close other tabs or choose a smaller model, then try again.',
    };
  }
  return {
    code: 'unexpected',
    cause: `Something unexpected went wrong (${detail}).`,
    nextStep: 'Try again. If it keeps happening, reload the page.',
  };
}
