import type { Problem } from './problem.ts';

export function unreadablePath(systemCode?: string): Problem {
  return systemCode === 'ENOENT' || systemCode === 'ENOTDIR'
    ? { code: 'command/no-file', cause: 'There is no such file.', nextStep: 'Check the path.' }
    : {
        code: 'command/unreadable',
        cause: `The file cannot be read (${systemCode}).`,
        nextStep: 'Check its path and its permissions.',
      };
}

export function notAFile(isFolder: boolean): Problem {
  return isFolder
    ? { code: 'command/folder', cause: 'This is a folder.', nextStep: 'Name the files in it, as in FOLDER/*.' }
    : { code: 'command/stream', cause: 'This is a pipe or a device.', nextStep: 'Save its content to a file first.' };
}

export function unwritablePath(path: string, systemCode?: string): Problem {
  return {
    code: 'command/unwritable',
    cause: `${path} cannot be written (${systemCode}).`,
    nextStep: 'Check its permissions and the free space, or choose another --out.',
  };
}

export const pageCrashed: Problem = {
  code: 'command/crashed',
  cause: 'The browser stopped unexpectedly, most likely for lack of memory.',
  nextStep: 'Close other programs or choose a smaller --model, then try again.',
};

export const heardNoSpeech: Problem = {
  code: 'command/no-speech',
  cause: 'No speech was heard, so the transcript is empty.',
  nextStep: 'If there is some, try another --track, or name its --language.',
};

export function soundWithoutWords(places: readonly string[]): Problem {
  return {
    code: 'command/gaps',
    cause: `There is sound but no words at ${places.join(', ')}, so speech may be missing there.`,
    nextStep: 'Listen to it, or try that part with --from, --to and --vad off.',
  };
}
