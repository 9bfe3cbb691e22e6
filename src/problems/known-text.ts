import type { Problem } from './problem.ts';

export function noWords(whose: 'text' | 'transcript'): Problem {
  return {
    code: 'known-text/no-words',
    cause: `The ${whose} has no words in it.`,
    nextStep: whose === 'text' ? 'Paste the text, or open a file that holds it.' : 'Transcribe the recording first.',
  };
}

export function textTooLong(whose: 'text' | 'transcript', limit: number, byCharacter: boolean): Problem {
  return {
    code: 'known-text/too-long',
    cause: `The ${whose} has more than ${limit.toLocaleString('en')} ${byCharacter ? 'characters' : 'words'}, the most that can be compared.`,
    nextStep: 'Work on the recording in parts.',
  };
}

export function textNotHeard(heardShare: number): Problem {
  return {
    code: 'known-text/not-heard',
    cause: `Only ${Math.round(heardShare * 100)}% of this text was heard in the recording, too little to time it by.`,
    nextStep: 'Check that it is this recording’s text, and that the recording was transcribed in the same language.',
  };
}

export const changedMeanwhile: Problem = {
  code: 'known-text/changed-meanwhile',
  cause: 'The transcript was edited while the text was being timed, so it was left as it is.',
  nextStep: 'Time the text again.',
};
