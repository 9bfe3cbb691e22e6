import { Stopwatch } from '../../compute/stopwatch.ts';
import { gpuAnswerWrong } from '../../problems/engine.ts';
import { ProblemError } from '../../problems/problem.ts';
import { hasLittleMemory } from '../../site/device.ts';
import { readAsset, releaseAsset } from '../../storage/assets/assets.ts';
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
/** The kernels multiply four rows at a time. Each window in a batch holds its audio's keys and values. */
const BATCH_WINDOWS = 4;

type ShowDraft = (call: number, text: string) => void;

let model: WhisperModel;
let showDraft: ShowDraft;

/** All the files are asked for at once, so that the large ones are on their way while the small ones are parsed. */
async function readModel(id: string): Promise<{ weights: WhisperWeights; vocabulary: Vocabulary; release(): void }> {
  const files = new Map<string, Promise<Uint8Array<ArrayBuffer>>>(
    Object.values(MODEL_FILES).map((path) => [path, readAsset(id, path)]),
  );
  const read = (path: string): Promise<Uint8Array> => files.get(path) ?? readAsset(id, path);
  const [weights, vocabulary, contents] = await Promise.all([
    readWeights(read),
    readVocabulary(read),
    Promise.all(files.values()),
  ]);
  return { weights, vocabulary, release: () => contents.forEach(releaseAsset) };
}

const api = {
  /** Returns how many recognitions may be under way at once. */
  async load(id: string, device: Device, onDraft: ShowDraft): Promise<number> {
    const [{ weights, vocabulary, release }, module] = await Promise.all([readModel(id), compileKernels()]);
    const kernels = { module, helpers: device === 'wasm' ? kernelHelpers() : undefined };
    const network = createWasmNetwork(weights, kernels, hasLittleMemory() ? 1 : BATCH_WINDOWS);
    const encodeText = lazyTextEncoder((path) => readAsset(id, path));
    model = { shape: weights.shape, vocabulary, network, encodeText, stopwatch: new Stopwatch() };
    showDraft = onDraft;
    if (device === 'wasm') {
      release();
      return network.capacity;
    }
    const expected = await answerKnownInput(model);
    const { openWebGpuNetwork } = await import('./webgpu-network.in-worker.ts');
    model = { ...model, network: await openWebGpuNetwork(weights) };
    if (!answersAgree(await answerKnownInput(model), expected)) throw new ProblemError(gpuAnswerWrong);
    return model.network.capacity;
  },

  /** With a number for the call, its drafts are shown. */
  recognize(utterance: Utterance, options: RecognitionOptions, call?: number): Promise<Recognition> {
    let shownAt = 0;
    const onDraft = (text: string): void => {
      if (call === undefined || !text || performance.now() - shownAt < DRAFT_MILLISECONDS) return;
      shownAt = performance.now();
      showDraft(call, text);
    };
    return recognize(model, utterance, options, call === undefined ? undefined : onDraft);
  },
};

export type WhisperApi = typeof api;
expose(api);
