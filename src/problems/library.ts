import { toProblem, type Problem } from './problem.ts';

export const storageUnavailable: Problem = {
  code: 'library/unavailable',
  cause: 'This browser does not let Sotto store anything, so your work will be gone when this tab closes.',
  nextStep: 'Export each transcript before you leave, or allow site data and reload.',
};

export const notPersistent: Problem = {
  code: 'library/not-persistent',
  cause:
    'The browser has not promised to keep this library, and may clear it when space is short or after long disuse.',
  nextStep: 'Keep a backup. Installing or bookmarking Sotto can change the browser’s answer.',
};

export const diskFull: Problem = {
  code: 'library/full',
  cause: 'The browser’s storage is full, so the latest changes are not saved.',
  nextStep: 'Export the transcript now, or free some space and try again. Keep this tab open until then.',
};

/** The problem behind a failed write. */
export function toSaveProblem(error: unknown): Problem {
  if (error instanceof Error && error.name === 'QuotaExceededError') return diskFull;
  const problem = toProblem(error);
  if (problem.code !== 'unexpected') return problem;
  return {
    code: 'library/not-saved',
    cause: `The browser could not save the latest changes (${error instanceof Error ? error.message : String(error)}).`,
    nextStep: 'Export the transcript now, or try again. Keep this tab open until then.',
  };
}

export const changedElsewhere: Problem = {
  code: 'library/conflict',
  cause: 'Another tab changed or deleted this transcript, so the changes made here are not saved over it.',
  nextStep: 'Export this version to keep it, then reload the page.',
};

export const openElsewhere: Problem = {
  code: 'library/open-elsewhere',
  cause: 'This transcript is open in another tab.',
  nextStep: 'You can read it here, or take it over to make changes.',
};

export const itemMissing: Problem = {
  code: 'library/missing',
  cause: 'This recording is not in the library of this browser.',
  nextStep: 'It may have been deleted. If you have a backup, restore it from the library’s menu.',
};

export const itemTooNew: Problem = {
  code: 'library/newer',
  cause: 'This recording was saved by a newer version of Sotto, so it is left untouched.',
  nextStep: 'Go online and reload the page to update Sotto.',
};

export const itemDamaged: Problem = {
  code: 'library/damaged',
  cause: 'The stored data of this recording is damaged, so it is left untouched.',
  nextStep: 'Restore it from a backup, or transcribe the recording again.',
};

export const mediaNotKept: Problem = {
  code: 'library/media-not-kept',
  cause: 'There was no room to keep a copy of the recording itself.',
  nextStep: 'The transcript is not affected. To play it on a later visit, point to the file again.',
};

export function mediaMissing(name: string | undefined, neededToGoOn: boolean): Problem {
  return {
    code: 'library/media-missing',
    cause: name ? `The recording “${name}” is not kept in the library.` : 'This transcript has no recording with it.',
    nextStep: neededToGoOn ? 'Point to the file again to go on transcribing.' : 'Point to the file to play it.',
  };
}

export function wrongMedia(chosenName: string, expectedName: string): Problem {
  return {
    code: 'library/wrong-media',
    cause: `“${chosenName}” is not the file that this transcription began with.`,
    nextStep: `Choose “${expectedName}”, or add this file as a new recording.`,
  };
}
