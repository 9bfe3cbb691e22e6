import * as v from 'valibot';
import { ProblemError } from '../../problems/problem.ts';
import { ensureBundles, type DownloadProgress } from '../../storage/assets/assets.ts';
import { listBundles, type BundleStatus } from '../../storage/assets/catalogue.ts';
import { preference } from '../ui/preference.svelte.ts';
import { cacheApp, isAppCached } from './service-worker.ts';

/** Live captions use tiny on slower devices. The graphics card's runtime is kept when first used. */
const ALWAYS_NEEDED = ['tiny', 'ffmpeg', 'vad', 'x-vector', 'whisper-stem'];

export const offline = $state<{ download?: DownloadProgress }>({});

/** Set once the download has been made, so that a model which the user deletes does not come back by itself. */
const wasCompleted = preference('offline-completed', v.boolean(), false);

async function neededBundles(model: string): Promise<BundleStatus[]> {
  return (await listBundles()).filter(({ id }) => id === model || ALWAYS_NEEDED.includes(id));
}

export interface OfflineReadiness {
  isReady: boolean;
  missingBytes: number;
}

/** Looks at what is really stored, since a browser may clear it at any time. */
export async function offlineReadiness(model: string): Promise<OfflineReadiness> {
  const bundles = await neededBundles(model);
  const missingBytes = bundles.reduce((sum, bundle) => sum + bundle.bytes - bundle.storedBytes, 0);
  return { isReady: missingBytes === 0 && (await isAppCached()), missingBytes };
}

/** Stores all that any feature needs with this model. */
export async function makeAvailableOffline(model: string): Promise<void> {
  if (offline.download) return;
  offline.download = { loadedBytes: 0, totalBytes: 0 };
  try {
    await cacheApp();
    const ids = (await neededBundles(model)).map((bundle) => bundle.id);
    const warning = await ensureBundles(ids, (progress) => (offline.download = progress));
    if (warning) throw new ProblemError(warning);
    wasCompleted.value = true;
  } finally {
    offline.download = undefined;
  }
}

/** After a first use, quietly stores the rest. If that fails, the page still offers to do it. */
export function completeOfflineOnce(model: string): void {
  if (!wasCompleted.value) makeAvailableOffline(model).catch(() => {});
}
