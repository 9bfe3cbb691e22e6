import { DEFAULT_JOB_OPTIONS } from '../../pipeline/job.ts';
import { alreadyAdded } from '../../problems/library.ts';
import type { Problem } from '../../problems/problem.ts';
import { summarise, type Summary } from '../../storage/library/items.ts';
import type { Handle } from '../../workspace/open-recordings.ts';
import { NEW_JOB } from '../../workspace/workspace.ts';
import { requestPersistence } from '../platform/persistence.svelte.ts';
import { library, recordings, workspace } from '../platform/workspace.ts';
import { openProject } from '../projects/open-project.ts';
import { takeOptionsForNewJob } from '../settings/settings.svelte.ts';
import { formatDate } from '../ui/quantities.ts';
import { goTo, HOME_LINK, recordingLink } from '../ui/route.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { findSameMedia, findSameText } from './duplicates.ts';
import { listView } from './list-view.svelte.ts';
import { mediaSeconds } from './media-length.ts';
import { pairFiles, type Addition } from './pair-files.ts';

const isBackup = (file: File): boolean => /\.(tar|age)$/i.test(file.name);

function repeating(same: Summary | undefined): Problem[] {
  return same ? [alreadyAdded(same.metadata.title, formatDate(same.metadata.createdAt))] : [];
}

async function createJob(media: File, title: string): Promise<Handle> {
  const project = openProject();
  const options = takeOptionsForNewJob(project);
  const same = await findSameMedia(library.items, media, options.range, (source) => workspace.media.find(source));
  return recordings.create({ title, projectId: project?.id, options, warnings: repeating(same), job: NEW_JOB });
}

async function create({ transcript: file, media, title }: Addition): Promise<Handle | undefined> {
  if (!file) return media && createJob(media, title);
  const { openTranscriptFile } = await import('../tools/open-transcript-file.ts');
  const imported = await openTranscriptFile(file);
  if (!imported) return undefined;
  const { transcript, warnings } = imported;
  // Subtitles know only where their last cue ends.
  const duration = Math.max(transcript.duration, media && !transcript.model ? await mediaSeconds(media) : 0);
  const options = { ...DEFAULT_JOB_OPTIONS, task: transcript.task };
  const fields = { title, projectId: openProject()?.id, options, warnings };
  const handle = recordings.create(fields, { ...transcript, duration });
  for (const problem of repeating(findSameText(library.items, summarise(handle.recording))))
    handle.recording.warn(problem);
  return handle;
}

async function add(addition: Addition): Promise<string | undefined> {
  const handle = await create(addition);
  if (!handle) return undefined;
  void requestPersistence();
  // Or the list would hide what was just added.
  listView.filter = 'all';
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
