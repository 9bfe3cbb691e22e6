import type { Problem } from './problem.ts';

export function unknownFormat(extension: string, known: readonly string[]): Problem {
  return {
    code: 'export/unknown-format',
    cause: `There is no export format called “${extension}”.`,
    nextStep: `Choose from ${known.join(', ')}.`,
  };
}

export const copyRefused: Problem = {
  code: 'export/copy-refused',
  cause: 'The browser did not let Sotto use the clipboard.',
  nextStep: 'Allow the clipboard for this site, or download the text instead.',
};

export const cannotCutClip: Problem = {
  code: 'export/cannot-cut-clip',
  cause: 'The recording has no sound that can be read at this passage.',
  nextStep: 'Check that the right file is chosen in the player, and that it plays there.',
};

export const pseudonymsUnreadable: Problem = {
  code: 'export/pseudonyms-unreadable',
  cause: 'This recording’s project cannot be read, so its pseudonyms are not applied.',
  nextStep: 'Update Sotto, or move the recording into another project and list the names there.',
};
