import type { Problem } from './problem.ts';

export const noPicture: Problem = {
  code: 'video/no-picture',
  cause: 'This recording has no picture to put subtitles on.',
  nextStep: 'Download the subtitles as an SRT or VTT file instead.',
};

export const cannotAddTrack: Problem = {
  code: 'video/cannot-add-track',
  cause: 'The video is damaged, or in a form that cannot be copied into a file with subtitles.',
  nextStep: 'Burn the captions in, or download an SRT file and keep it beside the video.',
};

export const cannotBurnIn: Problem = {
  code: 'video/cannot-burn-in',
  cause: 'The picture could not be decoded. It is damaged, or in a format such as AV1 that Sotto can only copy.',
  nextStep: 'Add the subtitles as a track instead.',
};

export function videoTooLarge(limitBytes: number): Problem {
  return {
    code: 'video/too-large',
    cause: `Captions can be burnt into videos of up to ${limitBytes / 1e9} GB, and this one is larger.`,
    nextStep: 'Add the subtitles as a track instead.',
  };
}

export const mediaNeeded: Problem = {
  code: 'video/media-needed',
  cause: 'This needs the recording itself, which is not kept with the transcript.',
  nextStep: 'Close this window, and choose the recording’s file in the player.',
};

export const noSubtitles: Problem = {
  code: 'video/no-subtitles',
  cause: 'The transcript has no words to make subtitles of.',
  nextStep: 'Transcribe the recording first.',
};
