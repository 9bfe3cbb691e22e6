/** The files of a standard 8-bit Transformers.js Whisper model that Sotto reads. */
export const MODEL_FILES = {
  config: 'config.json',
  generation: 'generation_config.json',
  tokenizer: 'tokenizer.json',
  encoder: 'onnx/encoder_model_quantized.onnx',
  decoder: 'onnx/decoder_model_merged_quantized.onnx',
} as const;

/** Reads one of a model's files by its path in the model. */
export type ReadModelFile = (path: string) => Promise<Uint8Array>;
