import type { Problem } from './problem.ts';

export function movesBeforeStart(mostSeconds: number): Problem {
  return {
    code: 'retime/before-start',
    cause: 'That would move the first words to before the start of the recording.',
    nextStep: `Shift them earlier by ${mostSeconds} s at most, or delete them first.`,
  };
}

export function stretchOutOfRange(leastPercent: number, mostPercent: number): Problem {
  return {
    code: 'retime/bad-stretch',
    cause: `Times can be stretched to between ${leastPercent}% and ${mostPercent}% of what they are.`,
    nextStep: 'Give a percentage in that range; 100 leaves them as they are.',
  };
}
