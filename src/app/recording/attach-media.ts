import { mediaNotKept, wrongMedia } from '../../problems/library.ts';
import { ProblemError } from '../../problems/problem.ts';
import { sourceOf } from '../../storage/library/media.ts';
import { keepMedia, rememberChosenFile } from '../library/media-files.ts';
import { keepsMedia } from '../settings/settings.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { changeRecording } from './held-recordings.ts';
import type { Recording } from './recording.svelte.ts';

/** Gives an item its file, for the first time or again, and starts to copy it into the library if that is wanted. */
export function attachMedia(recording: Recording, file: File): void {
  const { source: known, job } = recording.details;
  const isSameFile = known?.size === file.size;
  if (known && job?.checkpoint && !isSameFile) throw new ProblemError(wrongMedia(file.name, known.name));
  const source = isSameFile ? known : sourceOf(file);
  rememberChosenFile(source, file);
  recording.media = file;
  recording.amend({ source });
  if (!keepsMedia.value) return;
  keepMedia(source, file)
    .then((kept) => (kept ? undefined : changeRecording(recording.id, (item) => item.warn(mediaNotKept))))
    .catch(showError);
}
