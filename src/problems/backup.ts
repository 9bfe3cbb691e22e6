import type { Problem } from './problem.ts';

export const notABackup: Problem = {
  code: 'backup/unknown',
  cause: 'This file is not a Sotto backup.',
  nextStep: 'Choose a file made by “Back up the library”. Its name ends in .tar.',
};

export const backupTooNew: Problem = {
  code: 'backup/newer',
  cause: 'This backup was made by a newer version of Sotto, so nothing was restored.',
  nextStep: 'Go online and reload the page to update Sotto, then restore it again.',
};

export function backupDamaged(lostCount: number, totalCount: number): Problem {
  return {
    code: 'backup/damaged',
    cause: `The backup is damaged or cut short: ${lostCount} of its ${totalCount} recordings could not be read whole.`,
    nextStep: 'What could be read was restored. Look for another copy of the backup.',
  };
}

export function backupIncomplete(leftOutCount: number): Problem {
  return {
    code: 'backup/incomplete',
    cause: `The backup leaves out ${leftOutCount} of the recordings, which this version of Sotto cannot read.`,
    nextStep: 'Go online and reload the page to update Sotto, then back up again.',
  };
}

export const noRoomToRestore: Problem = {
  code: 'backup/full',
  cause: 'The browser’s storage filled up, so only part of the backup was restored.',
  nextStep: 'Free some space and restore it again. Nothing will be restored twice.',
};
