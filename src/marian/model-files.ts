import { primaryLanguage } from '../transcript/writing.ts';

/** What Sotto reads of an Opus-MT export for Transformers.js. */
export const MARIAN_FILES = {
  config: 'config.json',
  generation: 'generation_config.json',
  tokenizer: 'tokenizer.json',
  tokenizerConfig: 'tokenizer_config.json',
  encoder: 'onnx/encoder_model_quantized.onnx',
  decoder: 'onnx/decoder_model_merged_quantized.onnx',
} as const;

/** A side is absent where the model does not say, or names a whole family of languages. */
export interface LanguagePairs {
  from?: string;
  /** For each language, the token that asks for it, or '' if none is needed. */
  to?: Record<string, string>;
}

/** What to put before a sentence to get this language. Gives nothing if the model cannot write it. */
export function targetToken({ to }: LanguagePairs, language: string): string | undefined {
  if (!to) return '';
  // A region may be asked of any model of that language, but a script may not.
  return to[language] ?? (/-[A-Z][a-z]/.test(language) ? undefined : to[primaryLanguage(language)]);
}

/** `language` is '' if it is not known. */
export function readsLanguage({ from }: LanguagePairs, language: string): boolean {
  return !from || !language || from === primaryLanguage(language);
}
