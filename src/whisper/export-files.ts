/** The files of a standard 8-bit Transformers.js Whisper export that Sotto reads. */
export const EXPORT_FILES = {
  config: 'config.json',
  generation: 'generation_config.json',
  tokenizer: 'tokenizer.json',
  encoder: 'onnx/encoder_model_quantized.onnx',
  decoder: 'onnx/decoder_model_merged_quantized.onnx',
} as const;

/** Reads one of an export's files by its path in the export. */
export type ReadExportFile = (path: string) => Promise<Uint8Array>;
