import type { Problem } from './problem.ts';

export function unusableModelFile(path: string, reason: string): Problem {
  return {
    code: 'model/unusable-file',
    cause: `The model's ${path} cannot be used: ${reason}.`,
    nextStep: `Use ${path} from a standard 8-bit Transformers.js Whisper model.`,
  };
}

export function missingModelFiles(source: string, paths: readonly string[]): Problem {
  return {
    code: 'model/missing-files',
    cause: `“${source}” lacks ${new Intl.ListFormat('en-GB').format(paths)}.`,
    nextStep:
      'Sotto needs a whole 8-bit Transformers.js Whisper model. ' +
      'Add what is missing, or convert the model first if it is in another format.',
  };
}

export function severalModels(source: string, folders: readonly string[]): Problem {
  return {
    code: 'model/several',
    cause: `“${source}” holds ${folders.length} models, among them ${folders[0]} and ${folders[1]}.`,
    nextStep: 'Choose the folder of just one.',
  };
}

export function modelFileTooLarge(path: string, limitBytes: number): Problem {
  return {
    code: 'model/too-large',
    cause: `The model's ${path} is over the limit of ${(limitBytes / 1e6).toLocaleString('en')} MB.`,
    nextStep: 'Check that it is the right file of an 8-bit model, or choose a smaller model.',
  };
}

export function lfsPointer(path: string): Problem {
  return {
    code: 'model/lfs-pointer',
    cause: `The model's ${path} is only a Git LFS pointer to the real file.`,
    nextStep: `Run “git lfs pull” in the model's folder, or download ${path} itself.`,
  };
}

export function unreadableZip(name: string): Problem {
  return {
    code: 'model/unreadable-zip',
    cause: `“${name}” cannot be read as a zip: it is damaged, has a password, or is another kind of file.`,
    nextStep: 'Download it again, or unpack it and import the folder.',
  };
}
