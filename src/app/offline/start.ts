import { showError } from '../ui/toasts.svelte.ts';
import { receiveOpenedFiles, takeSharedFiles } from './incoming-files.ts';
import { register } from './service-worker.ts';
import { watchForUpdates } from './update.svelte.ts';

export interface OfflineHooks {
  /** Takes files that were shared with the app or opened with it. */
  onFiles(files: File[]): void;
  /** Whether a reload would interrupt or lose anything. */
  isBusy(): boolean;
}

/** Call once, at start-up. */
export function startOffline({ onFiles, isBusy }: OfflineHooks): void {
  receiveOpenedFiles(onFiles, showError);
  takeSharedFiles().then((files) => files.length > 0 && onFiles(files), showError);

  // The app's cache fills only after the first screen has all that it needs.
  async function start(): Promise<void> {
    const registration = await register();
    if (!registration) return;
    watchForUpdates(registration);
    if (crossOriginIsolated || navigator.serviceWorker.controller) return;
    // On a host that sets no headers, only a page that the service worker served has threads.
    navigator.serviceWorker.addEventListener('controllerchange', () => isUntouched && !isBusy() && location.reload());
  }

  let isUntouched = true;
  for (const type of ['pointerdown', 'keydown', 'change', 'dragenter']) {
    addEventListener(type, () => (isUntouched = false), { capture: true, once: true });
  }
  if (document.readyState === 'complete') void start();
  else addEventListener('load', () => void start());
}
