import { proxy } from 'comlink';
import type { ImportStage, ModelSource } from '../../storage/assets/model-source.ts';
import { connect } from '../bridge/bridge.shared.ts';
import type { ModelImportApi } from './model-import.worker.ts';

/** Checking a model reads all of it. A worker of its own keeps the page responsive, and gives the memory back. */
export async function importModelInWorker(
  source: ModelSource,
  onStage: (stage: ImportStage) => void,
  signal: AbortSignal,
): Promise<{ id: string; name: string }> {
  const worker = new Worker(new URL('./model-import.worker.ts', import.meta.url), {
    type: 'module',
    name: 'model-import',
  });
  const bridge = connect<ModelImportApi>(worker, signal);
  try {
    return await bridge.call((api) => api.importModel(source, proxy(onStage)));
  } finally {
    bridge.close();
  }
}
