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

export const jobUnfinished: Problem = {
  code: 'job/unfinished',
  cause: 'This transcription is not finished, and the rest of it would not fit the changed text.',
  nextStep: 'Let it finish, or cancel it and choose “Keep as it is”. Then try again.',
};

export function endedEarly(clock: string): Problem {
  return {
    code: 'job/ended-early',
    cause: `The transcription was ended at ${clock}, so anything said after that is not in the text.`,
    nextStep: 'Transcribe the recording again to get the rest.',
  };
}

export const taskInterrupted: Problem = {
  code: 'job/interrupted',
  cause: 'This work was stopped, because another tab took over the transcript.',
  nextStep: 'Start it again in that tab.',
};
