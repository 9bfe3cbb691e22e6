/**
 * Runs work while other tabs and workers wait for it. For work that is only wasteful to do twice: if the lock cannot be
 * had, it runs anyway. A browser that blocks a site's storage refuses it locks, and Chromium fails one that falls due
 * while a floating window is opening.
 */
export async function withLock<Result>(
  name: string,
  work: () => Promise<Result>,
  signal?: AbortSignal,
  locks?: Pick<LockManager, 'request'>,
): Promise<Result> {
  let began = false;
  try {
    return await (locks ?? navigator.locks).request(name, { signal }, () => ((began = true), work()));
  } catch (error) {
    if (began || signal?.aborted) throw error;
    return work();
  }
}
