import type { Problem } from './problem.ts';

export const nothingTranslated: Problem = {
  code: 'translation/nothing-heard',
  cause: 'The model found no speech to translate.',
  nextStep: 'Check the spoken language and that this is the right recording, or try a larger model.',
};
