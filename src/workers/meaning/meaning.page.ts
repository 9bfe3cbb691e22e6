import type { Embed } from '../../compute/minilm/embedding.ts';
import { connect, type Bridge } from '../bridge/bridge.shared.ts';
import type { MeaningApi } from './meaning.worker.ts';

/** Long enough to listen to a result and search again. */
const IDLE_MILLISECONDS = 300_000;

let current: Bridge<MeaningApi> | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let callsRunning = 0;

/** Indexing and queries share one worker, which starts at the first call and after any failure. */
export const embed: Embed = async (texts) => {
  clearTimeout(idleTimer);
  if (!current || current.closed) {
    current = connect(new Worker(new URL('./meaning.worker.ts', import.meta.url), { type: 'module', name: 'meaning' }));
  }
  const bridge = current;
  callsRunning++;
  try {
    return await bridge.call((api) => api.embed(texts));
  } catch (error) {
    bridge.close(error);
    throw error;
  } finally {
    if (--callsRunning === 0) idleTimer = setTimeout(() => bridge.close(), IDLE_MILLISECONDS);
  }
};
