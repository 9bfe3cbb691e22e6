import { gpuAnswerWrong } from '../problems/engine.ts';
import { ProblemError } from '../problems/problem.ts';
import { readAsset } from '../storage/assets/assets.ts';
import type { Device } from '../transcript/model.ts';
import { readWeights } from '../whisper/export-reader.ts';
import { answerKnownInput, answersAgree } from '../whisper/known-input.ts';
import type { WhisperModel } from '../whisper/model.ts';
import { recognize, type Recognition, type RecognitionOptions, type Utterance } from '../whisper/recognize.ts';
import { lazyTextEncoder } from '../whisper/text-encoder.ts';
import { readVocabulary } from '../whisper/vocabulary.ts';
import { createWasmNetwork } from '../whisper/wasm/network.ts';
import { expose } from './bridge.ts';
import { compileKernels, kernelHelpers } from './kernels.ts';

const DRAFT_MILLISECONDS = 80;

let model: WhisperModel;
let showDraft: (text: string) => void;

const api = {
  async load(id: string, device: Device, onDraft: (text: string) => void): Promise<void> {
    const read = (path: string): Promise<Uint8Array> => readAsset(id, path);
    const [weights, vocabulary, module] = await Promise.all([
      readWeights(read),
      readVocabulary(read),
      compileKernels(),
    ]);
    const network = createWasmNetwork(weights, { module, helpers: device === 'wasm' ? kernelHelpers() : undefined });
    model = { shape: weights.shape, vocabulary, network, encodeText: lazyTextEncoder(read) };
    showDraft = onDraft;
    // Besides being the GPU's reference, this has the browser optimise the kernels before the first window.
    const expected = await answerKnownInput(model);
    if (device === 'wasm') return;
    const { openWebGpuNetwork } = await import('./webgpu-network.ts');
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
