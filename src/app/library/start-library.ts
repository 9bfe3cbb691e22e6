import { journalledIds } from '../../storage/library/journal.ts';
import { queue } from '../jobs/queue.svelte.ts';
import { startQueue } from '../jobs/start-queue.ts';
import { openRecordings, withRecording } from '../recording/held-recordings.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { purgeAbandoned } from './item-actions.ts';
import { library, onNews } from './library.svelte.ts';
import { checkPersistence } from './persistence.svelte.ts';

/** Another tab announces every keystroke. This one catches up at most so often. */
const FOLLOW_MS = 400;

const running = new AbortController();

/** Loads the first screen anew after an erasure, without saving what is in memory. */
export function startAfresh(): void {
  running.abort();
  history.replaceState(null, '', location.pathname);
  location.reload();
}

function followOtherTabs(): void {
  const changedIds = new Set<string | undefined>();
  async function catchUp(): Promise<void> {
    const changed = openRecordings().filter((recording) => changedIds.has(recording.id));
    changedIds.clear();
    await Promise.allSettled([library.refresh(), ...changed.map((recording) => recording.follow())]);
  }
  onNews((news) => {
    if (news.type === 'erased') return startAfresh();
    if (changedIds.size === 0) setTimeout(() => void catchUp(), FOLLOW_MS);
    changedIds.add(news.id);
  });
}

/** True if closing the page now loses nothing. */
function saveBeforeClosing(): boolean {
  if (!library.lasting) return library.items.length === 0;
  return openRecordings()
    .map((recording) => recording.saveNow())
    .every(Boolean);
}

/** Whether a reload would interrupt or lose anything. Reactive. */
export function isBusy(): boolean {
  const inMemoryOnly = !library.lasting && library.items.length > 0;
  return inMemoryOnly || queue.waiting.length > 0 || openRecordings().some((item) => item.live || item.saveProblem);
}

export async function startLibrary(): Promise<void> {
  const { signal } = running;
  followOtherTabs();
  addEventListener('pagehide', saveBeforeClosing, { signal });
  addEventListener('beforeunload', (event) => saveBeforeClosing() || event.preventDefault(), { signal });
  // Opening an item completes the write that the last page left unfinished.
  await Promise.allSettled(journalledIds().map((id) => withRecording(id, () => undefined)));
  await library.refresh().catch(showError);
  purgeAbandoned();
  await startQueue();
  await checkPersistence();
}
