import * as v from 'valibot';
import { ProblemError } from '../../problems/problem.ts';
import { mayBeMetered } from '../../site/device.ts';
import { ensureBundles, type DownloadProgress } from '../../storage/assets/assets.ts';
import { listBundles, type BundleStatus } from '../../storage/assets/catalogue.ts';
import { speedOf } from '../settings/speeds.ts';
import { preference } from '../ui/preference.svelte.ts';
import { cacheApp, isAppCached } from './service-worker.ts';

/** The graphics card's runtime is kept when first used. */
const SUPPORT = ['ffmpeg', 'vad', 'x-vector', 'whisper-stem'];
/** Live captions step down to tiny, unless the chosen model has run this much faster than speech here. */
const AMPLE_TIMES_REAL_TIME = 12;

export const offline = $state<{ download?: DownloadProgress }>({});

/** Set once the download has been made, so that a model which the user deletes does not come back by itself. */
const wasCompleted = preference('offline-completed', v.boolean(), false);

async function neededBundles(model: string): Promise<BundleStatus[]> {
  const mayStepDown = (speedOf(model, 'wasm') ?? 0) < AMPLE_TIMES_REAL_TIME;
  return bundlesOf([model, ...SUPPORT, ...(mayStepDown ? ['tiny'] : [])]);
}

async function bundlesOf(ids: readonly string[]): Promise<BundleStatus[]> {
  return (await listBundles()).filter(({ id }) => ids.includes(id));
}

const downloadBytesOf = (bundles: readonly BundleStatus[]): number =>
  bundles.reduce((sum, bundle) => sum + bundle.downloadBytes, 0);

/** The most that the next transcription with this model has to download. */
export async function nextDownloadBytes(model: string): Promise<number> {
  return downloadBytesOf(await bundlesOf([model, ...SUPPORT]));
}

export interface OfflineReadiness {
  isReady: boolean;
  missingBytes: number;
}

/** Looks at what is really stored, since a browser may clear it at any time. */
export async function offlineReadiness(model: string): Promise<OfflineReadiness> {
  const bundles = await neededBundles(model);
  const missingBytes = downloadBytesOf(bundles);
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

/** After a first use, quietly stores the rest. On a metered connection, or if that fails, the page offers to do it. */
export function completeOfflineOnce(model: string): void {
  if (!wasCompleted.value && !mayBeMetered()) makeAvailableOffline(model).catch(() => {});
}
