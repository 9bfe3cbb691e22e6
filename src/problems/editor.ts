import type { Problem } from './problem.ts';

export const nothingHeard: Problem = {
  code: 'editor/nothing-heard',
  cause: 'No speech was found in this passage, so its text is unchanged.',
  nextStep: 'Select a longer passage, or try another model or language.',
};

export const cannotPlay: Problem = {
  code: 'player/cannot-play',
  cause: 'This browser cannot play the recording, even after converting it.',
  nextStep: 'Try another browser. The text can still be edited and exported.',
};

export const playingStopped: Problem = {
  code: 'player/stopped',
  cause: 'The recording stopped playing: it is damaged at this point, or its file has moved.',
  nextStep: 'Reload the page, and play from a later word.',
};
