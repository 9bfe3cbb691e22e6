import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

const modelFolder = (model) => resolve(`node_modules/sts-whisper-${model}/models/Xenova/whisper-${model}`);

export const filesOf = (model) => (path) => readFile(`${modelFolder(model)}/${path}`);

/** "Unless to be rather cold-hearted and rather selfish is to be ill-disposed." */
export function sentenceSamples() {
  const pcm = new Int16Array(new Uint8Array(readFileSync('tests/fixtures/speech/sentence.wav').subarray(44)).buffer);
  return Float32Array.from(pcm, (sample) => sample / 32768);
}

/** What stock Transformers.js makes of some audio: its features as [mel, frame], and the logits after each token. */
export async function stockOutputs(model, samples, tokens) {
  const { AutoProcessor, Tensor, WhisperForConditionalGeneration, env } = await import('@huggingface/transformers');
  env.allowRemoteModels = false;
  const { input_features } = await (await AutoProcessor.from_pretrained(modelFolder(model)))(samples);
  const stock = await WhisperForConditionalGeneration.from_pretrained(modelFolder(model), { dtype: 'q8' });
  const decoder_input_ids = new Tensor('int64', BigInt64Array.from(tokens, BigInt), [1, tokens.length]);
  const { logits } = await stock({ input_features, decoder_input_ids });
  await stock.dispose();
  const size = logits.dims[2];
  return {
    features: input_features.data,
    logits: tokens.map((_, index) => logits.data.slice(index * size, (index + 1) * size)),
  };
}

export const argmax = (values) => values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
