import * as v from 'valibot';
import * as problems from '../../problems/backup.ts';
import { privateWindow } from '../../problems/library.ts';
import type { Extras } from '../../storage/library/backup.ts';
import { OptionsSchema } from '../../storage/library/schema.ts';
import { exportVoices, importVoices } from '../../storage/voices.ts';
import { SCRATCH_LIFE_MS } from '../../storage/scratch.ts';
import { withAge, type Attempt } from '../../workers/encryption/encryption.page.ts';
import { makeBackup, restore } from '../../workspace/backups.ts';
import { isEncrypted, withPassphrase } from '../encrypted-backup/passphrase.ts';
import { requestPersistence } from '../platform/persistence.svelte.ts';
import { workspace } from '../platform/workspace.ts';
import { changeSettings, optionsForNewJob } from '../settings/settings.svelte.ts';
import { withReplacements } from '../settings/vocabulary.ts';
import { formatCount } from '../ui/quantities.ts';
import { saveFile } from '../ui/save-file.ts';
import { showProblem, showToast, showWhile } from '../ui/toasts.svelte.ts';
import { noteBackup } from './last-backup.ts';

const VocabularySchema = v.pick(OptionsSchema, ['vocabulary', 'replacements']);

async function encrypted(archive: Blob, attempt: Attempt): Promise<Blob> {
  const { content, remove } = await withAge('encrypt', archive, attempt);
  setTimeout(() => void remove(), SCRATCH_LIFE_MS);
  // Without this type, a browser may add .txt to the name.
  return new Blob([content], { type: 'application/octet-stream' });
}

async function backUp(attempt?: Attempt): Promise<void> {
  const { vocabulary, replacements } = optionsForNewJob();
  const extras = { voices: await exportVoices(), vocabulary: { vocabulary, replacements } };
  const { archive, leftOutCount, damaged, withoutMedia, behindCount } = await makeBackup(workspace, extras);
  const name = `Sotto backup ${new Date().toLocaleDateString('sv')}.tar`;
  if (attempt) saveFile(await encrypted(archive, attempt), `${name}.age`);
  else saveFile(archive, name);
  noteBackup();
  if (leftOutCount > 0) showProblem(problems.backupIncomplete(leftOutCount));
  if (damaged.length > 0) showProblem(problems.backupHasDamage(damaged));
  if (withoutMedia.length > 0) showProblem(problems.backupLacksMedia(withoutMedia));
  if (behindCount > 0) showProblem(problems.backupBehind(behindCount));
}

async function restoreExtras({ voices, vocabulary: words }: Extras): Promise<void> {
  if (v.is(VocabularySchema, words)) {
    const known = optionsForNewJob();
    changeSettings({
      vocabulary: [...new Set([...known.vocabulary, ...words.vocabulary])],
      replacements: withReplacements(words.replacements, known.replacements),
    });
  }
  if (voices !== undefined) await importVoices(voices);
}

async function restoreFile(file: Blob): Promise<void> {
  void requestPersistence();
  const { addedCount, presentCount, damagedCount, totalCount, isMediaRefused, extras } = await restore(workspace, file);
  await restoreExtras(extras);
  const present = presentCount > 0 ? ` The library already had ${presentCount}.` : '';
  showToast(`Restored ${formatCount(addedCount, 'recording')}.${present}`);
  if (isMediaRefused) showProblem(privateWindow);
  if (damagedCount > 0) showProblem(problems.backupDamaged(damagedCount, totalCount));
}

export const backUpLibrary = (): Promise<void> => showWhile('Making the backup…', backUp());
export const backUpEncrypted = (): Promise<void> => withPassphrase(backUp);

/** An encrypted backup is decrypted to its end first, so that a damaged one changes nothing. */
export async function restoreLibrary(file: File): Promise<void> {
  const restoring = 'Restoring the backup…';
  if (!(await isEncrypted(file))) return showWhile(restoring, restoreFile(file));
  const plain = await withPassphrase((attempt) => withAge('decrypt', file, attempt), file.name);
  if (plain) await showWhile(restoring, restoreFile(plain.content).finally(plain.remove));
}
