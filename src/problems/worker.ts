import type { Problem } from './problem.ts';

export const workerStopped: Problem = {
  code: 'worker/stopped',
  cause: 'A background task stopped unexpectedly, most likely for lack of memory.',
  nextStep: 'Close other tabs or choose a smaller model, then try again. What was already transcribed is kept.',
};
