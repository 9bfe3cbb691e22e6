import type { Problem } from './problem.ts';

export function screenUnavailable({ cause }: Problem): Problem {
  return {
    code: 'screen/unavailable',
    cause: `This part of Sotto could not be shown. ${cause}`,
    nextStep: 'Check your connection and reload the page. Your work is kept.',
  };
}
