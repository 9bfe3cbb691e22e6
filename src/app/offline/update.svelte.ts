import { storeNextRelease, sweepParts } from '../../storage/assets/manage.ts';
import { outlast } from './service-worker.ts';

const CHECK_EVERY_MS = 6 * 60 * 60_000;

/** A newer release waits until the user asks for it, or until every tab of this one has closed. */
export const update = $state({ isReady: false });

export function watchForUpdates(registration: ServiceWorkerRegistration): void {
  async function check(): Promise<void> {
    await outlast(registration.installing, 'parsed', 'installing');
    if (!registration.active) return;
    // Neither step is needed for the app to work, and both are tried again at the next start.
    await (registration.waiting ? storeNextRelease() : sweepParts()).catch(() => {});
    update.isReady = registration.waiting !== null;
  }
  registration.addEventListener('updatefound', () => void check());
  void check();
  // Browsers look for an update at each visit, but an installed app may stay open for weeks.
  setInterval(() => void registration.update().catch(() => {}), CHECK_EVERY_MS);
}
