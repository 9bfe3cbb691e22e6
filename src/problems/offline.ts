import type { Problem } from './problem.ts';

export const offlineUnsupported: Problem = {
  code: 'offline/unsupported',
  cause: 'This browser window does not let Sotto keep itself for offline use.',
  nextStep: 'Leave private browsing, allow this site to store data, and open it over https:// or at localhost.',
};

export const appNotCached: Problem = {
  code: 'offline/not-cached',
  cause: 'Sotto could not save a copy of itself.',
  nextStep: 'Check the connection and the free disk space, then try again.',
};

export const updateHeldBack: Problem = {
  code: 'offline/other-tabs',
  cause: 'Sotto is open in another tab or window, which an update could interrupt.',
  nextStep: 'Close the others, then update.',
};
