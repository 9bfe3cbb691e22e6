/** The form of all-MiniLM-L6-v2's sentence embeddings, for code that holds them and has no need of the model. */

export const MINILM_BUNDLE = 'minilm';
export const MINILM_FILES = { weights: 'model.fp16.safetensors', tokenizer: 'tokenizer.json' };

export const EMBEDDING_WIDTH = 384;
/** An embedding has this length. Its values then fit a byte each, as none comes near half of the whole. */
export const EMBEDDING_UNIT = 256;

/** Gives a row for each text. */
export type Embed = (texts: string[]) => Promise<Int8Array>;
