import * as v from 'valibot';
import { backupDamaged, backupIncomplete, noRoomToRestore } from '../../problems/backup.ts';
import { diskFull, toSaveProblem } from '../../problems/library.ts';
import { ProblemError } from '../../problems/problem.ts';
import { makeBackup, restoreBackup, type BackedUp, type Extras } from '../../storage/library/backup.ts';
import { newId, OptionsSchema } from '../../storage/library/schema.ts';
import { exportVoices, importVoices } from '../../storage/voices.ts';
import { openRecordings } from '../recording/held-recordings.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import { changeSettings, optionsForNewJob } from '../settings/settings.svelte.ts';
import { withReplacements } from '../settings/vocabulary.ts';
import { formatCount } from '../ui/quantities.ts';
import { saveFile } from '../ui/save-file.ts';
import { showProblem, showToast, showWhile } from '../ui/toasts.svelte.ts';
import { announce, library, stores } from './library.svelte.ts';
import { copiesEnded } from './media-files.ts';
import { requestPersistence } from './persistence.svelte.ts';

const VocabularySchema = v.pick(OptionsSchema, ['vocabulary', 'replacements']);

async function snapshotOf(recording: Recording): Promise<BackedUp> {
  const { details, peaks } = recording;
  const { segments, ...heading } = recording.transcript;
  const voiceprints = await recording.voiceprints();
  return { revision: newId(), details, heading, segments: [...segments], voiceprints, peaks: peaks.slice() };
}

async function backUp(): Promise<void> {
  await Promise.all([copiesEnded(), ...openRecordings().map((recording) => recording.flush())]);
  const { vocabulary, replacements } = optionsForNewJob();
  const extras = { voices: await exportVoices(), vocabulary: { vocabulary, replacements } };
  const unsaved = await Promise.all(openRecordings().flatMap((item) => (item.saveProblem ? [snapshotOf(item)] : [])));
  const { archive, leftOutCount } = await makeBackup(await stores, extras, unsaved);
  saveFile(archive, `Sotto backup ${new Date().toLocaleDateString('sv')}.tar`);
  if (leftOutCount > 0) showProblem(backupIncomplete(leftOutCount));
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

async function restore(file: File): Promise<void> {
  void requestPersistence();
  try {
    const { addedCount, presentCount, damagedCount, totalCount, extras } = await restoreBackup(await stores, file);
    await restoreExtras(extras);
    const present = presentCount > 0 ? ` The library already had ${presentCount}.` : '';
    showToast(`Restored ${formatCount(addedCount, 'recording')}.${present}`);
    if (damagedCount > 0) showProblem(backupDamaged(damagedCount, totalCount));
  } catch (error) {
    throw toSaveProblem(error) === diskFull ? new ProblemError(noRoomToRestore) : error;
  } finally {
    announce({ type: 'changed' });
    await library.refresh();
  }
}

export const backUpLibrary = (): Promise<void> => showWhile('Making the backup…', backUp());
export const restoreLibrary = (file: File): Promise<void> => showWhile('Restoring the backup…', restore(file));
