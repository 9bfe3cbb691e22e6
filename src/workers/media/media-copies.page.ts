import { proxy, type Remote } from 'comlink';
import { connect } from '../bridge/bridge.shared.ts';
import type { CopiesApi } from './media-copies.worker.ts';

export interface CopyOptions {
  /** Without one, the file's default audio track is used. */
  track?: number;
  signal?: AbortSignal;
  /** Not called for a recording of unknown length. */
  onProgress?: (fraction: number) => void;
}

export type Copier = Remote<Omit<CopiesApi, 'open'>>;

/** Makes something from a recording, in a worker that lasts as long as that takes. Aborting ends it at once. */
export async function withCopier<Result>(
  file: File,
  { track, signal, onProgress }: CopyOptions,
  work: (copier: Copier) => Promise<Result>,
): Promise<Result> {
  const worker = new Worker(new URL('./media-copies.worker.ts', import.meta.url), { type: 'module' });
  const bridge = connect<CopiesApi>(worker, signal);
  const report = proxy((fraction: number) => void (bridge.closed || onProgress?.(fraction)));
  try {
    await bridge.call((api) => api.open(file, track, report));
    return await bridge.call(work);
  } finally {
    bridge.close();
  }
}
