/** Ties the workspace to the page's opening and closing. */
import { sweepScratch } from '../../storage/scratch.ts';
import { takeCrashedLoad } from './load-guard.ts';
import { showError } from '../ui/toasts.svelte.ts';
import { checkPersistence } from './persistence.svelte.ts';
import { workspace } from './workspace.ts';

/** By then the page before this one has let go of its locks, and the first screen is long since shown. */
const TIDY_AFTER_MS = 10_000;

const running = new AbortController();

/** Loads the first screen anew after an erasure, without saving what is in memory. */
export function startAfresh(): void {
  running.abort();
  history.replaceState(null, '', location.pathname);
  location.reload();
}

/** Whether a reload would interrupt or lose anything. Reactive. */
export function isBusy(): boolean {
  return workspace.risks.length > 0;
}

export async function startWorkspace(): Promise<void> {
  const { signal } = running;
  workspace.onErased = startAfresh;
  addEventListener('pagehide', () => workspace.prepareToClose({ isClosing: true }), { signal });
  addEventListener('beforeunload', (event) => workspace.prepareToClose() || event.preventDefault(), { signal });
  await workspace.start(await takeCrashedLoad());
  setTimeout(
    () =>
      void workspace.trash
        .purgeAbandoned()
        .then(() => sweepScratch())
        .catch(showError),
    TIDY_AFTER_MS,
  );
  await checkPersistence();
}
