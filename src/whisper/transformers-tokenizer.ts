// Imported on demand in place of the library itself, so that the bundler can drop the rest of it.
export { PreTrainedTokenizer } from '@huggingface/transformers';
