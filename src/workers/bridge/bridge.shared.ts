import * as Comlink from 'comlink';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import { workerStopped } from '../../problems/worker.ts';

type Thrown = { problem: Problem } | { name: string; message: string };

// Comlink keeps only an error's message. Both ends import this file, so a problem arrives as a problem.
const thrown = Comlink.transferHandlers.get('throw') as Comlink.TransferHandler<{ value: unknown }, unknown>;
Comlink.transferHandlers.set('throw', {
  canHandle: thrown.canHandle,
  serialize({ value }: { value: unknown }): [Thrown, Transferable[]] {
    if (value instanceof ProblemError) return [{ problem: value.problem }, []];
    const error = value instanceof Error ? value : new Error(String(value));
    return [{ name: error.name, message: error.message }, []];
  },
  deserialize(sent: Thrown): never {
    throw 'problem' in sent ? new ProblemError(sent.problem) : Object.assign(new Error(sent.message), sent);
  },
});

/** The worker's end of the bridge. */
export function expose(api: object): void {
  Comlink.expose(api);
  // A worker that the browser ends fires no event, but it does let go of its locks. Where storage is blocked, so are they.
  const lifeLock = `sotto-worker-${crypto.randomUUID()}`;
  const holdForLife = (): Promise<never> => new Promise(() => postMessage({ lifeLock }));
  navigator.locks.request(lifeLock, holdForLife).catch(() => {});
}

export interface Bridge<Api> {
  /** Runs one call. It rejects at once if the worker dies or is closed. */
  call<Result>(run: (remote: Comlink.Remote<Api>) => Promise<Result>): Promise<Result>;
  /** Ends the worker, whatever it is doing. */
  close(reason?: unknown): void;
  readonly closed: boolean;
}

/** The page's end of the bridge. Aborting the signal closes it. */
export function connect<Api>(worker: Worker, signal?: AbortSignal): Bridge<Api> {
  const remote = Comlink.wrap<Api>(worker);
  const pending = new Set<(reason: unknown) => void>();
  let ended: { reason: unknown } | undefined;

  const abort = (): void => close(signal?.reason);
  function close(reason: unknown = new DOMException('The worker was closed.', 'AbortError')): void {
    ended ??= { reason };
    signal?.removeEventListener('abort', abort);
    worker.terminate();
    for (const reject of pending) reject(ended.reason);
  }
  const died = (): void => close(new ProblemError(workerStopped));
  worker.addEventListener('error', died);
  worker.addEventListener('message', ({ data }: MessageEvent<{ lifeLock?: string } | undefined>) => {
    if (data?.lifeLock) void navigator.locks.request(data.lifeLock, died);
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);

  return {
    close,
    get closed() {
      return ended !== undefined;
    },
    call: (run) =>
      new Promise((resolve, reject) => {
        if (ended) return reject(ended.reason);
        pending.add(reject);
        void run(remote)
          .then(resolve, reject)
          .finally(() => pending.delete(reject));
      }),
  };
}
