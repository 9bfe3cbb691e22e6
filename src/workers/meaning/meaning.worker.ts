import { MINILM_BUNDLE, MINILM_FILES } from '../../compute/minilm/embedding.ts';
import { SentenceEncoder } from '../../compute/minilm/encoder.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { compileKernels } from '../runtimes/kernels.in-worker.ts';

async function load(): Promise<SentenceEncoder> {
  const parts = await Promise.all([
    compileKernels(),
    readAsset(MINILM_BUNDLE, MINILM_FILES.weights),
    readAsset(MINILM_BUNDLE, MINILM_FILES.tokenizer),
  ]);
  return new SentenceEncoder(...parts);
}

let encoder: Promise<SentenceEncoder> | undefined;

const api = { embed: async (texts: string[]): Promise<Int8Array> => (await (encoder ??= load())).embed(texts) };
export type MeaningApi = typeof api;

expose(api);
