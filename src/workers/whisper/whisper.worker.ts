import { gpuAnswerWrong } from '../../problems/engine.ts';
import { ProblemError } from '../../problems/problem.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import type { Device } from '../../transcript/model.ts';
import { MODEL_FILES } from '../../whisper/model-files.ts';
import { readWeights } from '../../whisper/read-weights.ts';
import { answerKnownInput, answersAgree } from '../../whisper/known-input.ts';
import type { WhisperModel } from '../../whisper/model.ts';
import { recognize } from '../../whisper/recognition/recognize.ts';
import type { Recognition, RecognitionOptions, Utterance } from '../../whisper/recognition/types.ts';
import { lazyTextEncoder } from '../../whisper/text-encoder.ts';
import { readVocabulary, type Vocabulary } from '../../whisper/vocabulary.ts';
import { createWasmNetwork } from '../../whisper/wasm/network.ts';
import type { WhisperWeights } from '../../whisper/weights.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { compileKernels, kernelHelpers } from '../runtimes/kernels.in-worker.ts';

const DRAFT_MILLISECONDS = 80;

let model: WhisperModel;
let showDraft: (text: string) => void;

/** All the files are asked for at once, so that the large ones are on their way while the small ones are parsed. */
async function readModel(id: string): Promise<[WhisperWeights, Vocabulary]> {
  const files = new Map<string, Promise<Uint8Array>>(
    Object.values(MODEL_FILES).map((path) => [path, readAsset(id, path)]),
  );
  const read = (path: string): Promise<Uint8Array> => files.get(path) ?? readAsset(id, path);
  const [weights, vocabulary] = await Promise.all([readWeights(read), readVocabulary(read), ...files.values()]);
  return [weights, vocabulary];
}

const api = {
  async load(id: string, device: Device, onDraft: (text: string) => void): Promise<void> {
    const [[weights, vocabulary], module] = await Promise.all([readModel(id), compileKernels()]);
    const network = createWasmNetwork(weights, { module, helpers: device === 'wasm' ? kernelHelpers() : undefined });
    model = { shape: weights.shape, vocabulary, network, encodeText: lazyTextEncoder((path) => readAsset(id, path)) };
    showDraft = onDraft;
    if (device === 'wasm') return;
    const expected = await answerKnownInput(model);
    const { openWebGpuNetwork } = await import('./webgpu-network.in-worker.ts');
    model = { ...model, network: await openWebGpuNetwork(weights) };
    if (!answersAgree(await answerKnownInput(model), expected)) throw new ProblemError(gpuAnswerWrong);
  },

  recognize(utterance: Utterance, options: RecognitionOptions, wantsDrafts: boolean): Promise<Recognition> {
    let shownAt = 0;
    const onDraft = (text: string): void => {
      if (!text || performance.now() - shownAt < DRAFT_MILLISECONDS) return;
      shownAt = performance.now();
      showDraft(text);
    };
    return recognize(model, utterance, options, wantsDrafts ? onDraft : undefined);
  },
};

export type WhisperApi = typeof api;
expose(api);
