import type { Problem } from './problem.ts';

export const downloadInterrupted: Problem = {
  code: 'download/interrupted',
  cause: 'A file that Sotto needs could not be downloaded: the connection is down or was cut off.',
  nextStep: 'Check the connection and try again. The download carries on from where it stopped.',
};

export function downloadRefused(status: number): Problem {
  return {
    code: 'download/refused',
    cause: `The site did not supply a file that Sotto needs (HTTP ${status}).`,
    nextStep: 'Reload the page and try again. If it keeps happening, tell whoever runs the site.',
  };
}

export const downloadWasPage: Problem = {
  code: 'download/web-page',
  cause: 'The site sent a web page in place of a file that Sotto needs, so it was not kept.',
  nextStep: 'If this network asks you to sign in, do that and try again. Otherwise, tell whoever runs the site.',
};

export const downloadDamaged: Problem = {
  code: 'download/damaged',
  cause: 'A file that Sotto needs arrived damaged, so it was not kept.',
  nextStep: 'Try again. If it keeps happening, tell whoever runs the site.',
};

export const insecureAddress: Problem = {
  code: 'download/insecure-address',
  cause: 'Browsers withhold features that Sotto needs from a plain http:// address.',
  nextStep: 'Open Sotto over https://, or at localhost.',
};
