import type { SourceRequest } from '../../audio/source/choose-source.ts';
import type { AudioSlice, MediaSource } from '../../audio/types.ts';
import { isAbort } from '../../problems/problem.ts';
import { connect, type Bridge } from '../bridge/bridge.shared.ts';
import { idleMilliseconds } from '../bridge/idle.page.ts';
import type { MediaApi } from './media.worker.ts';

interface MediaWorker {
  bridge: Bridge<MediaApi>;
  ready: Promise<void>;
}

let idle: { worker: MediaWorker; timer?: ReturnType<typeof setTimeout> } | undefined;

function prepare(bridge: Bridge<MediaApi>): MediaWorker {
  const ready = bridge.call((api) => api.prepare());
  ready.catch((reason) => bridge.close(reason));
  return { bridge, ready };
}

function takeWorker(): MediaWorker {
  const worker = idle?.worker;
  clearTimeout(idle?.timer);
  idle = undefined;
  if (worker && !worker.bridge.closed) return worker;
  return prepare(connect(new Worker(new URL('./media.worker.ts', import.meta.url), { type: 'module', name: 'media' })));
}

/** One spare worker is enough, and someone may be waiting for the one that is there. */
function keepWarm(worker: MediaWorker): void {
  if (idle && !idle.worker.bridge.closed) return worker.bridge.close();
  const kept: NonNullable<typeof idle> = (idle = { worker });
  const startTimer = (): void => {
    if (idle === kept) kept.timer = setTimeout(() => worker.bridge.close(), idleMilliseconds());
  };
  worker.ready.then(startTimer, () => {});
}

/** Loads the runtimes, so that an `openMedia` soon after starts at once. */
export async function preloadMedia(): Promise<void> {
  const worker = takeWorker();
  keepWarm(worker);
  // Another reader may take the worker and be cancelled. That is no failure here: `openMedia` starts a new one.
  await worker.ready.catch((reason: unknown) => (isAbort(reason) ? undefined : Promise.reject(reason)));
}

/** Opens a recording, or rejects with the reason why it cannot be read. Aborting the signal ends the work at once. */
export async function openMedia(
  file: File,
  { signal, ...request }: SourceRequest & { signal?: AbortSignal } = {},
): Promise<MediaSource> {
  signal?.throwIfAborted();
  const { bridge, ready } = takeWorker();
  const abort = (): void => bridge.close(signal?.reason);
  signal?.addEventListener('abort', abort);
  let closed = false;
  let callsRunning = 0;

  function call<Result>(run: Parameters<typeof bridge.call<Result>>[0]): Promise<Result> {
    if (closed) return Promise.reject(new DOMException('The recording was closed.', 'AbortError'));
    callsRunning++;
    return bridge.call(run).finally(() => callsRunning--);
  }

  function close(): void {
    if (closed) return;
    closed = true;
    signal?.removeEventListener('abort', abort);
    if (callsRunning > 0) bridge.close();
    else if (!bridge.closed) keepWarm(prepare(bridge));
  }

  function readAhead(): Promise<AudioSlice | undefined> {
    const slice = call((api) => api.next());
    // A failure is met when the reader reaches this slice, if it ever does.
    slice.catch(() => {});
    return slice;
  }

  async function* slices(fromSample: number, originSample = 0): AsyncGenerator<AudioSlice> {
    await call((api) => api.start(fromSample, originSample));
    let next = readAhead();
    for (let slice; (slice = await next);) {
      next = readAhead();
      yield slice;
    }
  }

  try {
    await ready;
    return { ...(await call((api) => api.open(file, request))), slices, close };
  } catch (error) {
    close();
    throw error;
  }
}
