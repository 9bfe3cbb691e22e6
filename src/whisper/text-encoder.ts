import { MODEL_FILES, type ReadModelFile } from './model-files.ts';

export type EncodeText = (text: string) => Promise<number[]>;

/** Only prompts need text turned into tokens, so the Transformers.js tokenizer loads on first use. */
export function lazyTextEncoder(read: ReadModelFile): EncodeText {
  let loading: Promise<(text: string) => number[]> | undefined;
  async function load(): Promise<(text: string) => number[]> {
    const [{ PreTrainedTokenizer }, file] = await Promise.all([
      import('./transformers-tokenizer.ts'),
      read(MODEL_FILES.tokenizer),
    ]);
    // Without its added tokens, text that looks like <|endoftext|> stays text.
    const definition = { ...JSON.parse(new TextDecoder().decode(file)), added_tokens: [], post_processor: null };
    const tokenizer = new PreTrainedTokenizer(definition, {});
    return (text) => tokenizer.encode(text, { add_special_tokens: false });
  }
  return async (text) => (text ? (await (loading ??= load()))(text) : []);
}
