import { DEFAULT_JOB_OPTIONS } from '../../pipeline/job.ts';
import type { Handle } from '../../workspace/open-recordings.ts';
import { NEW_JOB } from '../../workspace/workspace.ts';
import { requestPersistence } from '../platform/persistence.svelte.ts';
import { recordings, workspace } from '../platform/workspace.ts';
import { optionsForNewJob } from '../settings/settings.svelte.ts';
import { goTo, HOME_LINK, recordingLink } from '../ui/route.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { mediaSeconds } from './media-length.ts';
import { pairFiles, type Addition } from './pair-files.ts';

const isBackup = (file: File): boolean => /\.(tar|age)$/i.test(file.name);

async function create({ transcript: file, media, title }: Addition): Promise<Handle | undefined> {
  if (!file) return recordings.create({ title, options: optionsForNewJob(), job: NEW_JOB });
  const { openTranscriptFile } = await import('../tools/open-transcript-file.ts');
  const imported = await openTranscriptFile(file);
  if (!imported) return undefined;
  const { transcript, warnings } = imported;
  // Subtitles know only where their last cue ends.
  const duration = Math.max(transcript.duration, media && !transcript.model ? await mediaSeconds(media) : 0);
  const options = { ...DEFAULT_JOB_OPTIONS, task: transcript.task };
  return recordings.create({ title, options, warnings }, { ...transcript, duration });
}

async function add(addition: Addition): Promise<string | undefined> {
  const handle = await create(addition);
  if (!handle) return undefined;
  void requestPersistence();
  if (addition.media) workspace.media.attach(handle.recording, addition.media);
  handle.release();
  return handle.recording.id;
}

/** Takes whatever the user chose or dropped: recordings, transcripts or backups. One file opens; several are listed. */
export async function addFiles(files: readonly File[], { stay = false } = {}): Promise<void> {
  const additions = pairFiles(files.filter((file) => !isBackup(file)));
  for (const addition of additions) {
    const id = await add(addition).catch(showError);
    if (id && !stay) goTo(additions.length === 1 ? recordingLink(id) : HOME_LINK);
  }
  for (const file of files.filter(isBackup)) {
    await import('./backup-actions.ts').then(({ restoreLibrary }) => restoreLibrary(file)).catch(showError);
  }
}
