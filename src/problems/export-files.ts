import type { Problem } from './problem.ts';

export function unusableExportFile(path: string, reason: string): Problem {
  return {
    code: 'model/unusable-file',
    cause: `The model's ${path} cannot be used: ${reason}.`,
    nextStep: `Use ${path} from a standard 8-bit Transformers.js export of Whisper.`,
  };
}
