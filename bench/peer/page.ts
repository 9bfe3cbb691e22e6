/** The peer as a browser app would write it: the stock Transformers.js pipeline, with word times. */
import { env, pipeline, type AutomaticSpeechRecognitionPipeline } from '@huggingface/transformers';
import type { Device } from '../../src/transcript/model.ts';

let recognise: AutomaticSpeechRecognitionPipeline;

/** Returns the seconds that it took. */
export async function load(model: string, device: Device): Promise<number> {
  const start = performance.now();
  env.remoteHost = `${location.origin}/peer/`;
  env.remotePathTemplate = 'sts-{model}/models/Xenova/{model}/';
  const runtime = `${location.origin}/peer/onnxruntime-web/dist/ort-wasm-simd-threaded.asyncify`;
  Object.assign(env.backends.onnx.wasm ?? {}, {
    wasmPaths: { mjs: `${runtime}.mjs`, wasm: `${runtime}.wasm` },
    numThreads: navigator.hardwareConcurrency,
  });
  recognise = await pipeline('automatic-speech-recognition', `whisper-${model}`, { device, dtype: 'q8' });
  return (performance.now() - start) / 1000;
}

/** With `tokens`, it decodes exactly that many, whatever it hears. */
export async function transcribe(file: File, tokens?: number): Promise<{ text: string; seconds: number }> {
  const start = performance.now();
  const audio = await new OfflineAudioContext(1, 1, 16_000).decodeAudioData(await file.arrayBuffer());
  const settings = { return_timestamps: 'word', chunk_length_s: 30, stride_length_s: 5, language: 'en' } as const;
  const length = tokens ? { min_new_tokens: tokens, max_new_tokens: tokens } : {};
  const { text } = await recognise(audio.getChannelData(0), { ...settings, ...length });
  return { text, seconds: (performance.now() - start) / 1000 };
}
