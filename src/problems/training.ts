import type { Problem } from './problem.ts';

export const noTrainingClips: Problem = {
  code: 'training/no-clips',
  cause: 'No subtitle of 30 seconds or less lies within the recording, or each clip mentions a name with a pseudonym.',
  nextStep: 'Check that the transcript belongs to this recording.',
};
