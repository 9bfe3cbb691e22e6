import type { Problem } from './problem.ts';

export const noFit: Problem = {
  code: 'sync/no-fit',
  cause: 'These subtitles do not fit the speech in this recording, so their times are unchanged.',
  nextStep:
    'Check that they belong to this recording and audio track. If they are more than 10 minutes out, shift them nearer first.',
};
