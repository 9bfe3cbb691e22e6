import type { Problem } from './problem.ts';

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
