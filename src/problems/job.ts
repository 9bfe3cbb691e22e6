import type { Problem } from './problem.ts';

export const emptyRange: Problem = {
  code: 'job/empty-range',
  cause: 'The chosen time range holds none of the recording.',
  nextStep: 'Choose a range that starts before the recording ends, and ends after it starts.',
};

export const noSpeechHeard: Problem = {
  code: 'job/no-speech',
  cause: 'No speech was heard in this recording.',
  nextStep: 'Play it to check that it is the right file.',
};

export function speakersNotFound({ cause }: Problem): Problem {
  return {
    code: 'job/no-speakers',
    cause: `The speakers could not be told apart. ${cause}`,
    nextStep: 'The text is complete. Try again from Speakers.',
  };
}

export const sampleUnavailable: Problem = {
  code: 'job/no-sample',
  cause: 'The sample could not be fetched.',
  nextStep: 'Check your connection, or choose a recording of your own.',
};
