import type { Problem } from './problem.ts';

export function unknownFormat(extension: string, known: readonly string[]): Problem {
  return {
    code: 'export/unknown-format',
    cause: `There is no export format called “${extension}”.`,
    nextStep: `Choose from ${known.join(', ')}.`,
  };
}

export function newerTranscript(fileName: string, version: number): Problem {
  return {
    code: 'import/newer-version',
    cause: `“${fileName}” was written by a newer Sotto (format version ${version}).`,
    nextStep: 'Update Sotto, then open it again.',
  };
}

export function invalidJson(fileName: string, fault: string): Problem {
  return {
    code: 'import/invalid-json',
    cause: `“${fileName}” is not a transcript that Sotto can read: ${fault}.`,
    nextStep: 'Correct it in a text editor, or export the transcript again as JSON.',
  };
}
