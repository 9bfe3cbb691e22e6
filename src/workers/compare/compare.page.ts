import type { Remote } from 'comlink';
import { connect } from '../bridge/bridge.shared.ts';
import type { CompareApi } from './compare.worker.ts';

/** Runs one comparison of a transcript with a known text. Hours of text take seconds, so it is kept off the page. */
export async function inCompareWorker<Result>(
  run: (remote: Remote<CompareApi>) => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  const worker = new Worker(new URL('./compare.worker.ts', import.meta.url), { type: 'module' });
  const bridge = connect<CompareApi>(worker, signal);
  try {
    return await bridge.call(run);
  } finally {
    bridge.close();
  }
}
