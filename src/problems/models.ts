import type { Problem } from './problem.ts';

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

export function crashedWhileLoading(model: string): Problem {
  return {
    code: 'models/crashed',
    cause: `The page stopped while it was loading the model “${model}”, perhaps for lack of memory.`,
    nextStep: 'Close other tabs and apps before you try again, or choose a smaller model.',
  };
}
