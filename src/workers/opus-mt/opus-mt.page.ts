import { proxy } from 'comlink';
import { targetToken, type LanguagePairs } from '../../marian/model-files.ts';
import { ensureBundles } from '../../storage/assets/assets.ts';
import type { ImportStage, ModelSource } from '../../storage/assets/model-source.ts';
import type { OpenTranslator } from '../../transcript/translation/sentences.ts';
import { connect, type Bridge } from '../bridge/bridge.shared.ts';
import type { OpusMtApi, OpusMtModel } from './opus-mt.worker.ts';

function start(signal: AbortSignal): Bridge<OpusMtApi> {
  const worker = new Worker(new URL('./opus-mt.worker.ts', import.meta.url), { type: 'module', name: 'opus-mt' });
  return connect<OpusMtApi>(worker, signal);
}

/** The worker ends when the signal aborts. The model must be able to write the language. */
export function opusMtTranslator(model: OpusMtModel, pairs: LanguagePairs, language: string): OpenTranslator {
  return async (signal, onDownload) => {
    await ensureBundles(['onnx-webgpu'], (done) => onDownload(done.loadedBytes / done.totalBytes), signal);
    const bridge = start(signal);
    await bridge.call((api) => api.load(model));
    const token = targetToken(pairs, language) ?? '';
    return { from: pairs.from, translate: (sentence) => bridge.call((api) => api.translate(sentence, token)) };
  };
}

export async function importOpusMt(
  source: ModelSource,
  onStage: (stage: ImportStage) => void,
  signal: AbortSignal,
): Promise<string> {
  const bridge = start(signal);
  try {
    return await bridge.call((api) => api.importModel(source, proxy(onStage)));
  } finally {
    bridge.close();
  }
}
