import * as v from 'valibot';
import { MODEL_FILES, type ReadModelFile } from './model-files.ts';
import { readModelJson } from './read-model-file.ts';
import type { WhisperShape } from './weights.ts';

interface Stack {
  layers: number;
  /** Of the feed-forward layers. */
  hiddenWidth: number;
}

/** What a model's two configuration files say. */
export interface ModelConfig {
  shape: WhisperShape;
  encoder: Stack;
  decoder: Stack;
  isMultilingual: boolean;
  canTranslate: boolean;
  /** Such as `<|en|>`. Older fine-tunes list none. */
  languageTokens: string[];
  suppressed: number[];
  suppressedAtStart: number[];
}

/** Windows are 30 s long. */
const AUDIO_POSITIONS = 1500;
/** The WASM kernels work on this many channels at a time, and on heads of up to MAX_HEAD_WIDTH. */
const CHANNEL_STEP = 16;
const MAX_HEAD_WIDTH = 128;
/** English-only models have GPT-2's vocabulary, which ends one token sooner than the multilingual one. */
const ENGLISH_END_OF_TEXT = 50_256;
/** Each head's attention is held for a whole window, so a large model cannot have all its upper heads. */
const MAX_FALLBACK_HEADS = 48;

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const count = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most));
const [layers, heads, size] = [count(256), count(256), count(2 ** 20)];
const tokenLists = {
  suppress_tokens: v.nullish(v.array(v.number())),
  begin_suppress_tokens: v.nullish(v.array(v.number())),
};

const ConfigFile = v.pipe(
  v.object({
    model_type: v.pipe(
      v.string(),
      v.check((type) => type === 'whisper', 'it describes a model other than Whisper'),
    ),
    num_mel_bins: size,
    d_model: size,
    encoder_layers: layers,
    decoder_layers: layers,
    encoder_attention_heads: heads,
    decoder_attention_heads: heads,
    encoder_ffn_dim: size,
    decoder_ffn_dim: size,
    vocab_size: size,
    max_source_positions: size,
    max_target_positions: size,
    eos_token_id: v.nullish(v.unknown()),
    activation_function: v.nullish(v.string(), 'gelu'),
    tie_word_embeddings: v.nullish(v.boolean(), true),
    ...tokenLists,
  }),
  v.check((config) => config.max_source_positions === AUDIO_POSITIONS, 'Sotto needs a model that hears 30 s at a time'),
  v.check((config) => config.activation_function === 'gelu', 'Sotto needs an activation_function of "gelu"'),
  v.check((config) => config.tie_word_embeddings, 'Sotto needs tied word embeddings'),
  v.check(
    (config) =>
      [config.encoder_attention_heads, config.decoder_attention_heads]
        .map((headCount) => config.d_model / headCount)
        .every((headWidth) => headWidth % CHANNEL_STEP === 0 && headWidth <= MAX_HEAD_WIDTH),
    `Sotto needs attention heads whose width is a multiple of ${CHANNEL_STEP}, up to ${MAX_HEAD_WIDTH}`,
  ),
  v.check(
    (config) =>
      [config.num_mel_bins, config.encoder_ffn_dim, config.decoder_ffn_dim].every((n) => n % CHANNEL_STEP === 0),
    `Sotto needs mel bins and feed-forward widths that are multiples of ${CHANNEL_STEP}`,
  ),
);

const GenerationFile = v.object({
  alignment_heads: v.nullish(v.array(v.tuple([index, index])), []),
  is_multilingual: v.nullish(v.boolean()),
  lang_to_id: v.nullish(v.record(v.string(), index), {}),
  task_to_id: v.nullish(v.record(v.string(), index)),
  ...tokenLists,
});

export async function readConfig(read: ReadModelFile): Promise<ModelConfig> {
  const [config, generation] = await Promise.all([
    readModelJson(read, MODEL_FILES.config, ConfigFile),
    readModelJson(read, MODEL_FILES.generation, GenerationFile),
  ]);
  const isMultilingual = generation.is_multilingual ?? config.eos_token_id !== ENGLISH_END_OF_TEXT;
  const listsTranslation = !generation.task_to_id || 'translate' in generation.task_to_id;
  // Turbo and distilled models keep the token, but their cut-down decoders were trained only to transcribe.
  const hasWholeDecoder = config.decoder_layers >= config.encoder_layers;
  return {
    shape: {
      melBins: config.num_mel_bins,
      width: config.d_model,
      encoderHeads: config.encoder_attention_heads,
      decoderHeads: config.decoder_attention_heads,
      vocabularySize: config.vocab_size,
      audioPositions: config.max_source_positions,
      textPositions: config.max_target_positions,
      alignmentHeads: alignmentHeads(generation.alignment_heads, config.decoder_layers, config.decoder_attention_heads),
    },
    encoder: { layers: config.encoder_layers, hiddenWidth: config.encoder_ffn_dim },
    decoder: { layers: config.decoder_layers, hiddenWidth: config.decoder_ffn_dim },
    isMultilingual,
    canTranslate: isMultilingual && listsTranslation && hasWholeDecoder,
    languageTokens: Object.keys(generation.lang_to_id),
    suppressed: generation.suppress_tokens ?? config.suppress_tokens ?? [],
    suppressedAtStart: generation.begin_suppress_tokens ?? config.begin_suppress_tokens ?? [],
  };
}

/** A distilled model may list none, or its teacher's. Then heads from the upper half of the layers stand in. */
function alignmentHeads(listed: [number, number][], layerCount: number, headCount: number): [number, number][] {
  const distinct = [...new Map(listed.map((pair) => [pair.join(), pair])).values()];
  if (distinct.length > 0 && distinct.every(([layer, head]) => layer < layerCount && head < headCount)) return distinct;
  const first = Math.floor(layerCount / 2) * headCount;
  const upperHeads = layerCount * headCount - first;
  const length = Math.min(upperHeads, MAX_FALLBACK_HEADS);
  return Array.from({ length }, (_, order) => {
    const head = first + Math.floor((order * upperHeads) / length);
    return [Math.floor(head / headCount), head % headCount];
  });
}
