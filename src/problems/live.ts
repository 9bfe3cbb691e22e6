import type { Problem } from './problem.ts';

const KEPT = 'What was said so far is kept.';

export const captureUnsupported: Problem = {
  code: 'live/unsupported',
  cause: 'This page cannot use a microphone here.',
  nextStep: 'Open it in a current browser, at an https address or on localhost.',
};

export const microphoneRefused: Problem = {
  code: 'live/refused',
  cause: 'Sotto is not allowed to use the microphone.',
  nextStep: 'Allow it from the icon beside the address bar, or in your system’s privacy settings, then try again.',
};

export const noMicrophone: Problem = {
  code: 'live/no-microphone',
  cause: 'No microphone was found.',
  nextStep: 'Connect one and try again, or choose another source of sound.',
};

export const microphoneBusy: Problem = {
  code: 'live/busy',
  cause: 'The microphone could not be started.',
  nextStep: 'Close any program that is using it and try again, or choose another one.',
};

export const microphoneLost: Problem = {
  code: 'live/unplugged',
  cause: 'The microphone was unplugged or switched off.',
  nextStep: `Connect it again and resume, or choose another one. ${KEPT}`,
};

export const sharingRefused: Problem = {
  code: 'live/sharing-refused',
  cause: 'No tab or screen was shared.',
  nextStep: 'Try again and choose the one that plays the sound, or use the microphone.',
};

export const sharedWithoutSound: Problem = {
  code: 'live/no-shared-sound',
  cause: 'What you shared came without its sound.',
  nextStep: 'Try again, choose a tab and turn on its audio. Not every browser can share sound.',
};

export const sharingEnded: Problem = {
  code: 'live/sharing-ended',
  cause: 'The tab or screen is no longer shared.',
  nextStep: `Share it again, or choose another source of sound. ${KEPT}`,
};

export const floatingRefused: Problem = {
  code: 'live/no-floating-window',
  cause: 'The browser would not open the floating window.',
  nextStep: 'Try again, or put this window beside the other one.',
};

export function longestRecordingReached(hours: number): Problem {
  return {
    code: 'live/too-long',
    cause: `Captions stopped at ${hours} hours, the longest that a recording can be.`,
    nextStep: `Start new captions to go on. ${KEPT}`,
  };
}

/** The times are as a clock shows them. */
export function captionsSkipped(from: string, to: string): Problem {
  return {
    code: 'live/skipped',
    cause: `Captions fell too far behind, and left out speech between ${from} and ${to}.`,
    nextStep: 'The recording is whole: transcribe it again afterwards to get those words.',
  };
}

export function captionsStopped({ cause, nextStep }: Problem): Problem {
  return { code: 'live/captions-stopped', cause: `Captions stopped, but the recording goes on. ${cause}`, nextStep };
}

export function captionsSlowed(stepSeconds: number): Problem {
  return {
    code: 'live/slow',
    cause: `This device is busy, so captions come about every ${Math.round(stepSeconds)} seconds.`,
    nextStep: 'Closing other programs and tabs will speed them up.',
  };
}

export function steppedDown(wantedModelName: string, modelName: string): Problem {
  return {
    code: 'live/stepped-down',
    cause: `This device cannot keep up with the ${wantedModelName}, so captions use the ${modelName}.`,
    nextStep: 'You can transcribe the recording again afterwards with a larger one.',
  };
}

export function smallerModelUnavailable({ cause }: Problem): Problem {
  return {
    code: 'live/no-smaller-model',
    cause: `A faster model could not be loaded, so captions may run late. ${cause}`,
    nextStep: 'Close other programs and tabs.',
  };
}
