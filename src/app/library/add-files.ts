import { DEFAULT_JOB_OPTIONS } from '../../pipeline/job.ts';
import { NEW_JOB } from '../jobs/job-actions.ts';
import { attachMedia } from '../recording/attach-media.ts';
import { createRecording, type Held } from '../recording/held-recordings.ts';
import { optionsForNewJob } from '../settings/settings.svelte.ts';
import { goTo, HOME_LINK, recordingLink } from '../ui/route.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { mediaSeconds } from './media-length.ts';
import { pairFiles, type Addition } from './pair-files.ts';

const isBackup = (file: File): boolean => file.name.toLowerCase().endsWith('.tar');

async function create({ transcript: file, media, title }: Addition): Promise<Held | undefined> {
  if (!file) return createRecording({ title, options: optionsForNewJob(), job: NEW_JOB });
  const { openTranscriptFile } = await import('../tools/open-transcript-file.ts');
  const transcript = await openTranscriptFile(file);
  if (!transcript) return undefined;
  // Subtitles know only where their last cue ends.
  const duration = Math.max(transcript.duration, media && !transcript.model ? await mediaSeconds(media) : 0);
  const options = { ...DEFAULT_JOB_OPTIONS, task: transcript.task };
  return createRecording({ title, options }, { ...transcript, duration });
}

async function add(addition: Addition): Promise<string | undefined> {
  const held = await create(addition);
  if (!held) return undefined;
  if (addition.media) attachMedia(held.recording, addition.media);
  held.release();
  return held.recording.id;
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
