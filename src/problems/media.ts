import type { Problem } from './problem.ts';

export const emptyFile: Problem = {
  code: 'media/empty',
  cause: 'The file is empty.',
  nextStep: 'Copy or download the recording again, and wait until that has finished.',
};

export const unreadableFile: Problem = {
  code: 'media/unreadable',
  cause: 'The file can no longer be read. It may have been moved or changed, or its drive disconnected.',
  nextStep: 'Choose the file again.',
};

export const webPage: Problem = {
  code: 'media/web-page',
  cause: 'The file is a web page, not a recording. Its download probably led to a sign-in or error page.',
  nextStep: 'Sign in to the site, then download the recording again.',
};

export const playlist: Problem = {
  code: 'media/playlist',
  cause: 'The file is a playlist: it names other files and holds no sound itself.',
  nextStep: 'Choose the recordings that it names.',
};

export function notMedia(kind?: string): Problem {
  return {
    code: 'media/not-media',
    cause: kind ? `The file is ${kind}, not a recording.` : 'The file is not audio or video in a known format.',
    nextStep: 'Choose a recording, such as an MP3, M4A, WAV or MP4 file.',
  };
}

export const missingIndex: Problem = {
  code: 'media/missing-index',
  cause: 'The file is incomplete: it was cut off before the index that is needed to play it.',
  nextStep: 'Copy or download it again. If the recorder stopped suddenly, try its repair function.',
};

export const noAudioTrack: Problem = {
  code: 'media/no-audio',
  cause: 'The video has no audio track.',
  nextStep: 'Choose a copy that was saved with its sound.',
};

export function noSuchTrack(trackCount: number): Problem {
  return {
    code: 'media/no-such-track',
    cause: `The chosen audio track is not in the file, which has ${trackCount}.`,
    nextStep: 'Choose one of its tracks.',
  };
}

export const undecodable: Problem = {
  code: 'media/undecodable',
  cause: 'None of the sound in the file could be decoded. It is missing, damaged, copy-protected or in a rare format.',
  nextStep: 'If another program plays it, save it from there as WAV or MP3.',
};

export function tooLong(limitHours: number): Problem {
  return {
    code: 'media/too-long',
    cause: `The recording is longer than the limit of ${limitHours} hours.`,
    nextStep: 'Split it into shorter files.',
  };
}

export function damaged(place: string): Problem {
  return {
    code: 'media/damaged',
    cause: `The recording is damaged near ${place}, so words may be missing there.`,
    nextStep: 'Listen to that part, or try another copy of the file.',
  };
}

export function endsEarly(place: string, statedLength: string): Problem {
  return {
    code: 'media/ends-early',
    cause: `The sound stops at ${place}, although the file says that it lasts ${statedLength}. It is cut off or damaged.`,
    nextStep: 'For the rest, copy or download the file again.',
  };
}

export function damagedOften(place: string): Problem {
  return {
    code: 'media/damaged-often',
    cause: `The recording is damaged again near ${place}. Damage after that is not listed.`,
    nextStep: 'Check the transcript against the sound, or try another copy of the file.',
  };
}

export const noRoomForCopy: Problem = {
  code: 'media/no-room-for-copy',
  cause: 'The browser has no room for a copy of this recording.',
  nextStep: 'Free some disk space, and use a window that is not private, then try again.',
};

export function otherTrack(defaultNumber: number, chosenNumber: number): Problem {
  return {
    code: 'media/other-track',
    cause: `Audio track ${defaultNumber} has little or no speech, so track ${chosenNumber} was transcribed.`,
    nextStep: 'If that is the wrong one, choose the track yourself.',
  };
}

export const tracksJoined: Problem = {
  code: 'media/tracks-joined',
  cause: 'The audio tracks seem to carry different people, so all of them were transcribed.',
  nextStep: 'For one of them alone, choose that track.',
};

export const centreOnly: Problem = {
  code: 'media/centre-only',
  cause: 'This is surround sound, so only its centre channel, which holds the speech, was transcribed.',
  nextStep: 'If voices are missing, transcribe it again with the channels mixed.',
};

export function noSuchChannel(channelCount: number): Problem {
  return {
    code: 'media/no-such-channel',
    cause: `The chosen channel is not in the recording, which has ${channelCount}.`,
    nextStep: 'Choose one of its channels, or set the channels to automatic.',
  };
}

export function tooManyChannels(channelCount: number, limit: number): Problem {
  return {
    code: 'media/too-many-channels',
    cause: `The recording has ${channelCount} channels, and at most ${limit} can be transcribed separately.`,
    nextStep: 'Mix the channels, or choose one of them.',
  };
}

export function dictationFormat(format: 'DSS' | 'DS2'): Problem {
  return {
    code: 'media/dictation-format',
    cause: `The file is a ${format} dictation of a kind that Sotto cannot decode.`,
    nextStep:
      "Convert it to WAV or MP3 in the recorder's own program, such as Olympus DSS Player or ODMS, or Philips SpeechExec.",
  };
}
