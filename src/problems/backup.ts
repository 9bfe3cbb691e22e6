import type { Problem } from './problem.ts';

export const notABackup: Problem = {
  code: 'backup/unknown',
  cause: 'This file is not a Sotto backup.',
  nextStep: 'Choose a file made by “Back up the library”. Its name ends in .tar or .tar.age.',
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
    nextStep: 'The library’s list says what to do about each. Then back up again.',
  };
}

export const noRoomToRestore: Problem = {
  code: 'backup/full',
  cause: 'The browser’s storage filled up, so only part of the backup was restored.',
  nextStep: 'Free some space and restore it again. Nothing will be restored twice.',
};

const listOf = (titles: readonly string[]): string =>
  titles
    .slice(0, 3)
    .map((title) => `“${title}”`)
    .join(', ') + (titles.length > 3 ? ` and ${titles.length - 3} more` : '');

export function backupLacksMedia(titles: readonly string[]): Problem {
  return {
    code: 'backup/no-media',
    cause: `The backup has the text but not the sound of ${listOf(titles)}, as the library has no copy of that.`,
    nextStep: 'Keep the original files, or point to them from each recording’s screen and back up again.',
  };
}

export function backupHasDamage(titles: readonly string[]): Problem {
  return {
    code: 'backup/damaged-parts',
    cause: `Parts of ${listOf(titles)} are damaged, so the backup has only what could be read.`,
    nextStep: 'Keep your earlier backups too.',
  };
}

export function backupBehind(count: number): Problem {
  return {
    code: 'backup/behind',
    cause: `Another tab has work on ${count} of the recordings that is not saved yet, and so is not in the backup.`,
    nextStep: 'Make a backup from that tab.',
  };
}

export const passphrasesDiffer: Problem = {
  code: 'backup/passphrases-differ',
  cause: 'The two passphrases differ.',
  nextStep: 'Type the same one in both boxes.',
};

export const wrongPassphrase: Problem = {
  code: 'backup/wrong-passphrase',
  cause: 'That is the wrong passphrase for this backup, so nothing was restored.',
  nextStep: 'Type it again, minding capitals and spaces.',
};

export const encryptedDamaged: Problem = {
  code: 'backup/encrypted-damaged',
  cause: 'The encrypted backup is damaged or cut short, so nothing was restored.',
  nextStep: 'Look for another copy of the backup.',
};

export const encryptedToKey: Problem = {
  code: 'backup/encrypted-to-key',
  cause: 'This file was encrypted to a key, not with a passphrase, so nothing was restored.',
  nextStep: 'Decrypt it with the age program, and restore the .tar file that it gives.',
};

export const backupUnreadable: Problem = {
  code: 'backup/unreadable',
  cause: 'A file could not be read to its end. It may have been moved or changed meanwhile.',
  nextStep: 'Check that its drive is still connected, and try again.',
};
