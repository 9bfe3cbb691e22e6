import { purgeItem } from '../../storage/library/items.ts';
import type { Details } from '../../storage/library/schema.ts';
import { queue } from '../jobs/queue.svelte.ts';
import { changeRecording, discard, openRecordings, settle } from '../recording/held-recordings.ts';
import { showError, showToast } from '../ui/toasts.svelte.ts';
import { announce, library, stores } from './library.svelte.ts';
import { copiesEnded } from './media-files.ts';

/** After this long, a deletion whose page closed before it ended is carried out by another. */
const ABANDONED_MS = 2 * 60_000;

export function renameItem(id: string, title: string): void {
  if (title.trim()) changeRecording(id, (recording) => recording.amend({ title: title.trim() })).catch(showError);
}

async function purge(id: string): Promise<void> {
  await copiesEnded();
  const unsaved = openRecordings().find((recording) => recording.id === id && recording.saveProblem);
  await purgeItem(await stores, id, unsaved?.details);
  if (unsaved?.details.deletedAt !== undefined) discard(unsaved);
  await library.refresh();
  announce({ type: 'changed' });
  // The room that this made may be what an unsaved transcript was waiting for.
  await Promise.all(openRecordings().map(settle));
}

export async function deleteItem({ id, title }: Pick<Details, 'id' | 'title'>): Promise<void> {
  await changeRecording(id, (recording) => {
    recording.amend({ deletedAt: Date.now() });
    queue.interrupt(id);
  });
  let undone = false;
  function undo(): void {
    undone = true;
    changeRecording(id, (recording) => recording.amend({ deletedAt: undefined })).catch(showError);
  }
  showToast(`Deleted “${title}”.`, { label: 'Undo', run: undo }, () => undone || purge(id).catch(showError));
}

export function purgeAbandoned(): void {
  for (const { id, deletedAt } of library.everything.map((summary) => summary.details)) {
    if (deletedAt !== undefined) setTimeout(() => purge(id).catch(showError), deletedAt + ABANDONED_MS - Date.now());
  }
}
