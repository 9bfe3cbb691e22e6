import type { Problem } from './problem.ts';

export const nothingHeard: Problem = {
  code: 'editor/nothing-heard',
  cause: 'No speech was found in this passage, so its text is unchanged.',
  nextStep: 'Select a longer passage, or try another model or language.',
};
