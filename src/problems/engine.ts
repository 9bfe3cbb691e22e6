import type { Problem } from './problem.ts';

export const brokenArithmetic: Problem = {
  code: 'engine/not-a-number',
  cause: 'The speech model gave numbers that make no sense.',
  nextStep: 'Verify the model on the Models screen, or choose another one.',
};

export const cannotTranslate: Problem = {
  code: 'engine/cannot-translate',
  cause: 'This model cannot translate.',
  nextStep: 'Turn translation off, or choose a multilingual model such as Balanced.',
};

export function unknownLanguage(code: string): Problem {
  return {
    code: 'engine/unknown-language',
    cause: `This model does not know the language "${code}".`,
    nextStep: 'Choose another language or model, or let Sotto detect the language.',
  };
}

export function leftTheGpu(why: string): Problem {
  return {
    code: 'engine/left-the-gpu',
    cause: `Sotto is using the processor instead of the graphics card. ${why}`,
    nextStep:
      'Nothing is lost, though it may take longer. Choose the processor in the settings to skip this next time.',
  };
}

export const gpuAnswerWrong: Problem = {
  code: 'engine/gpu-answer-wrong',
  cause: 'The graphics card gave a wrong answer to a known input.',
  nextStep: 'Choose the processor in the settings.',
};

export const engineRestarted: Problem = {
  code: 'engine/restarted',
  cause: 'The speech engine stopped, perhaps for lack of memory, and was started again.',
  nextStep: 'Nothing is lost. If it happens again, close other tabs or choose a smaller model.',
};
