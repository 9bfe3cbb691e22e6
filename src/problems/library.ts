import { toProblem, type Problem } from './problem.ts';

export const storageUnavailable: Problem = {
  code: 'library/unavailable',
  cause: 'This browser does not let Sotto store anything, so your work will be gone when this tab closes.',
  nextStep: 'Export each transcript before you leave, or allow site data and reload.',
};

export const notPersistent: Problem = {
  code: 'library/not-persistent',
  cause: 'The browser has not promised to keep this library, and may clear it.',
  nextStep:
    'That happens when space is short or after long disuse, so keep a backup. Installing or bookmarking Sotto can change the browser’s answer.',
};

export function alreadyAdded(title: string, date: string): Problem {
  return {
    code: 'library/already-added',
    cause: `This file was already in the library, as “${title}” of ${date}.`,
    nextStep: 'Both are kept. Delete the one that you do not need.',
  };
}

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
  nextStep: 'They are kept as a rescued copy in the library.',
};

export function rescuedAs(title: string, copyTitle: string): Problem {
  return {
    code: 'library/rescued',
    cause: `Some work on “${title}” could not be saved in its place, so it is kept as “${copyTitle}”.`,
    nextStep: 'Open that copy from the library, and delete whichever you do not need.',
  };
}

export function rescuedCopy(title: string): Problem {
  return {
    code: 'library/rescued-copy',
    cause: `This is a rescued copy of “${title}”, with work that could not be saved there.`,
    nextStep: 'Look at both, and delete whichever you do not need.',
  };
}

export const openElsewhere: Problem = {
  code: 'library/open-elsewhere',
  cause: 'This transcript is open in another tab.',
  nextStep: 'You can read it here, or take it over to make changes.',
};

export const beingRecorded: Problem = {
  code: 'library/being-recorded',
  cause: 'Live captions are still being recorded into this transcript.',
  nextStep: 'Stop them in the tab where they run, wait until they are saved, and try again.',
};

export const busyElsewhere: Problem = {
  code: 'library/busy-elsewhere',
  cause: 'The other tab is still translating, finding speakers or transcribing a passage in this transcript.',
  nextStep: 'Wait until that has ended, or cancel it there, and try again.',
};

export const unsavedElsewhere: Problem = {
  code: 'library/unsaved-elsewhere',
  cause: 'The other tab has changes to this transcript that it could not save, so it keeps the transcript.',
  nextStep: 'Go on in that tab, or free some space and try again.',
};

export const appliedUnsaved: Problem = {
  code: 'library/applied-unsaved',
  cause: 'The change was made in the tab that has this transcript open, but that tab could not save it.',
  nextStep: 'Keep that tab open, and follow its message.',
};

export const ownerSilent: Problem = {
  code: 'library/no-answer',
  cause: 'The tab that has this transcript open did not answer.',
  nextStep: 'Close that tab, or open the transcript and take it over here. Then try again.',
};

export const cannotUndo: Problem = {
  code: 'library/cannot-undo',
  cause: 'The text has changed in a way that this step cannot be taken back from, so it is left as it is.',
  nextStep: 'Look in the version history for the earlier text.',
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
  nextStep: 'Restore it from a backup, or choose “Recover what is left” in the library.',
};

const DAMAGED_PARTS = {
  text: ['Part of this transcript’s stored text', 'Look for it in the version history, or restore a backup.'],
  waveform: ['Part of the stored waveform', 'The text and the sound are not affected.'],
  voiceprints: ['Some of what was stored about the voices', 'The text is not affected. Check the speakers.'],
  version: ['Part of this version', 'Choose another version, or restore a backup.'],
};

export function partDamaged(part: keyof typeof DAMAGED_PARTS): Problem {
  const [what, nextStep] = DAMAGED_PARTS[part];
  return { code: 'library/part-damaged', cause: `${what} is damaged and cannot be read.`, nextStep };
}

export const soundNotSaved: Problem = {
  code: 'library/sound-not-saved',
  cause: 'The browser’s storage refused the latest sound, so that is only in this tab. The sound before it is saved.',
  nextStep:
    'Free some space, or save the sound as a file once the captions have stopped. Keep this tab open until then.',
};

export const soundOnlyHere: Problem = {
  code: 'library/sound-only-here',
  cause: 'Your settings keep no copy of this recording’s sound, which is gone once this page closes.',
  nextStep: 'Save it as a file if you want to keep it.',
};

export const mediaNotKept: Problem = {
  code: 'library/media-not-kept',
  cause: 'There was no room to keep a copy of the recording itself.',
  nextStep: 'The transcript is not affected. To play it on a later visit, point to the file again.',
};

export const privateWindow: Problem = {
  code: 'library/private-window',
  cause: 'This looks like a private window, where the browser stores no sound, and forgets the text when it closes.',
  nextStep: 'Export what you need before you close it, or open Sotto in an ordinary window.',
};

export const isPrivateWindow = (error: unknown): boolean => toProblem(error) === privateWindow;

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
