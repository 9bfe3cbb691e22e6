import type { Problem } from './problem.ts';

export const nothingHeard: Problem = {
  code: 'editor/nothing-heard',
  cause: 'No speech was found in this passage, so its text is unchanged.',
  nextStep: 'Select a longer passage, or try another model or language.',
};

export const nothingInGap: Problem = {
  code: 'editor/nothing-in-gap',
  cause: 'No words were found in this part.',
  nextStep: 'Try another model or language, type what you hear, or dismiss the mark if it is not speech.',
};

export const nothingToImprove: Problem = {
  code: 'editor/nothing-to-improve',
  cause: 'No sentence is left that has a low-confidence word and none of your changes.',
  nextStep: 'To try another model on a passage, select it and choose Transcribe again.',
};
