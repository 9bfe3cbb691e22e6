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

export const noRoomForModels: Problem = {
  code: 'models/no-room',
  cause: 'The browser has no room to keep the model, so it is downloaded each time it is used.',
  nextStep: 'Free some disk space, or delete recordings or models that you no longer need.',
};

export const modelsNotKept: Problem = {
  code: 'models/not-kept',
  cause: 'This browser does not let Sotto keep the model, so it is downloaded each time it is used.',
  nextStep: 'Allow this site to store data, or leave private browsing.',
};

export function noRoomToImport(name: string): Problem {
  return {
    code: 'models/import-not-kept',
    cause: `The browser would not store the model “${name}”.`,
    nextStep: 'Free some disk space and check that this site may store data, then import it again.',
  };
}

export function unknownBundle(id: string): Problem {
  return {
    code: 'models/unknown',
    cause: `The model “${id}” is not part of this copy of Sotto.`,
    nextStep: 'Choose another model.',
  };
}

export function storedPartsDamaged(name: string): Problem {
  return {
    code: 'models/damaged',
    cause: `Part of “${name}” was damaged or cleared by the browser.`,
    nextStep: 'Resume the download to replace that part, or let Sotto do so when it is next needed.',
  };
}

export function importedModelDamaged(name: string): Problem {
  return {
    code: 'models/import-damaged',
    cause: `Part of the imported model “${name}” is damaged or was cleared by the browser.`,
    nextStep: 'Import it again, or choose another model.',
  };
}
