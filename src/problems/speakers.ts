import type { Problem } from './problem.ts';

export const nameEmpty: Problem = {
  code: 'speakers/name-empty',
  cause: 'A speaker needs a name.',
  nextStep: 'Type one, or press Escape to keep the old one.',
};

export function nameTooLong(characters: number): Problem {
  return {
    code: 'speakers/name-too-long',
    cause: `A name can have at most ${characters} characters.`,
    nextStep: 'Shorten it.',
  };
}

export function nameTaken(name: string): Problem {
  return {
    code: 'speakers/name-taken',
    cause: `Another speaker is already called ${name}.`,
    nextStep: 'Choose another name, or merge the two if they are one person.',
  };
}

export function tooLittleSpeech(name: string, seconds: number): Problem {
  return {
    code: 'speakers/too-little-speech',
    cause: `${name} speaks for under ${seconds} seconds here, which is too little to know the voice again.`,
    nextStep: 'Remember it from a recording in which they say more.',
  };
}

export const voicesNotKept: Problem = {
  code: 'speakers/voices-not-kept',
  cause: 'The browser would not store the change to the remembered voices.',
  nextStep: 'Allow site data or free some space, then try again.',
};

export const voicesUnreadable: Problem = {
  code: 'speakers/voices-unreadable',
  cause: 'The remembered voices are damaged, or were saved by a newer Sotto.',
  nextStep: 'Reload to get the latest Sotto, or use another backup.',
};

export const nameFirst: Problem = {
  code: 'speakers/name-first',
  cause: 'A voice is remembered by its name, and this speaker has only a number.',
  nextStep: 'Type their name, then choose “Remember this voice” again.',
};

export const noVoiceprints: Problem = {
  code: 'speakers/not-listened-to',
  cause: 'Sotto has not measured the voices in this recording.',
  nextStep: 'Choose “Find speakers” or “Regroup” first.',
};

const NUMBERS = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine'];

export function closeCall(found: number, other: number): Problem {
  return {
    code: 'speakers/close-call',
    cause: `${NUMBERS.at(found) ?? found} ${found === 1 ? 'speaker' : 'speakers'} found.`,
    nextStep: `${NUMBERS.at(other) ?? other} ${other === 1 ? 'person' : 'people'}?`,
  };
}

export const noExamples: Problem = {
  code: 'speakers/no-examples',
  cause: 'There is no example to follow: no passage that you gave to someone is long enough to have a voiceprint.',
  nextStep: 'Select a sentence or two, choose “Give to…”, then try again.',
};

export const needsMedia: Problem = {
  code: 'speakers/needs-media',
  cause: 'Finding speakers needs the recording, which is not kept with this transcript.',
  nextStep: 'Use “Choose the file” above the text, then try again.',
};

export const noVoicesFound: Problem = {
  code: 'speakers/no-voices',
  cause: 'No voice was found in this recording.',
  nextStep: 'Check that it is the file that this transcript was made from.',
};
