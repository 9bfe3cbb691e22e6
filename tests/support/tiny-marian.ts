/**
 * A Marian model of one layer in the layout of an Opus-MT export for Transformers.js: the same files, tokenizer, inputs
 * and outputs, with a merged decoder that keeps a cache and has 8-bit weights. Those weights are a dictionary. At step
 * N it attends to token N of the source, and writes that word's translation.
 */
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { OnnxGraph } from '../../src/compute/onnx-graph.ts';

export const GERMAN = {
  good: 'guten',
  Good: 'Guten',
  morning: 'Morgen',
  evening: 'Abend',
  The: 'Die',
  old: 'alte',
  bridge: 'Brücke',
  is: 'ist',
  closed: 'gesperrt',
  today: 'heute',
};

function encoder(size: number) {
  const graph = new OnnxGraph('encoder');
  const ids = graph.input('input_ids', 'int64', ['batch_size', 'encoder_sequence_length']);
  graph.input('attention_mask', 'int64', ['batch_size', 'encoder_sequence_length']);
  const identity = Int8Array.from({ length: size * size }, (_, at) => Number(at % (size + 1) === 0));
  const rows = graph.node('Gather', [graph.constant(identity, [size, size]), ids]);
  const hidden = graph.node('DequantizeLinear', [rows, graph.scalar(1)]);
  graph.output('last_hidden_state', hidden, 'float32', ['batch_size', 'encoder_sequence_length', size]);
  return graph.toBytes();
}

function decoder(answers: number[]) {
  const size = answers.length;
  const graph = new OnnxGraph('decoder');
  graph.input('encoder_attention_mask', 'int64', ['batch_size', 'encoder_sequence_length']);
  graph.input('input_ids', 'int64', ['batch_size', 'decoder_sequence_length']);
  const hidden = graph.input('encoder_hidden_states', 'float32', ['batch_size', 'encoder_sequence_length', size]);
  const caches = ['decoder.key', 'decoder.value', 'encoder.key', 'encoder.value'];
  const [pastKey, , pastSource] = caches.map((name) => {
    const length = name.startsWith('decoder') ? 'past_decoder_sequence_length' : 'encoder_sequence_length_out';
    return graph.input(`past_key_values.0.${name}`, 'float32', ['batch_size', 1, length, size]);
  });
  const usesCache = graph.input('use_cache_branch', 'bool', [1]);
  const [cached, fresh] = [new OnnxGraph('cached'), new OnnxGraph('fresh')];
  cached.output('cached_source', pastSource, 'float32');
  fresh.output('fresh_source', fresh.node('Unsqueeze', [hidden, fresh.integers(1)]), 'float32');
  const source = graph.node('If', [usesCache], { then_branch: cached, else_branch: fresh });

  const lengthOf = (cache: string) => graph.node('Shape', [cache], { start: 2, end: 3 });
  const step = graph.node('Min', [lengthOf(pastKey), graph.node('Sub', [lengthOf(source), graph.integers(1)])]);
  const attended = graph.node('Gather', [source, step], { axis: 2 });
  const table = Int8Array.from({ length: size * size }, (_, at) =>
    Number(answers[Math.floor(at / size)] === at % size),
  );
  const weights = graph.node('DequantizeLinear', [graph.constant(table, [size, size]), graph.scalar(10)]);
  const logits = graph.node('MatMul', [graph.node('Squeeze', [attended, graph.integers(1)]), weights]);
  graph.output('logits', logits, 'float32', ['batch_size', 'decoder_sequence_length', size]);
  for (const name of caches) {
    const present = name.startsWith('decoder')
      ? graph.node('Concat', [`past_key_values.0.${name}`, attended], { axis: 2 })
      : graph.node('Identity', [source]);
    graph.output(`present.0.${name}`, present, 'float32', ['batch_size', 1, `${name}_length`, size]);
  }
  return graph.toBytes();
}

function tokenizer(vocabulary: string[]) {
  const metaspace = { type: 'Metaspace', replacement: '▁', add_prefix_space: true };
  const text = { Sequence: { id: 'A', type_id: 0 } };
  const end = { SpecialToken: { id: '</s>', type_id: 0 } };
  return {
    version: '1.0',
    added_tokens: ['</s>', '<unk>', '<pad>'].map((content) => ({
      id: vocabulary.indexOf(content),
      content,
      special: true,
      normalized: false,
    })),
    normalizer: { type: 'Precompiled', precompiled_charsmap: null },
    pre_tokenizer: { type: 'Sequence', pretokenizers: [{ type: 'WhitespaceSplit' }, metaspace] },
    post_processor: {
      type: 'TemplateProcessing',
      single: [text, end],
      pair: [text, end, text, end],
      special_tokens: { '</s>': { id: '</s>', ids: [0], tokens: ['</s>'] } },
    },
    decoder: metaspace,
    model: { type: 'Unigram', unk_id: 1, vocab: vocabulary.map((piece) => [piece, -1]) },
  };
}

/** `tokens` gives the word that it writes for each token that names a target language. Other letters are copied. */
export function tinyMarian({ from = 'en', to = 'de', tokens = {}, config = {}, neverEnds = false } = {}) {
  const pairs = [
    ...Object.entries(GERMAN).map((pair) => pair.map((word) => `▁${word}`)),
    ...Object.entries(tokens).map(([token, word]) => [token, `▁${word}`]),
    ...(neverEnds ? [['</s>', '▁ist']] : []),
  ];
  const letters = [..."▁.,?!'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const vocabulary = [...new Set(['</s>', '<unk>', ...letters, ...pairs.flat(), '<pad>'])];
  const answers = vocabulary.map((piece) => vocabulary.indexOf(pairs.find(([own]) => own === piece)?.[1] ?? piece));
  const pad = vocabulary.length - 1;
  const ids = { bad_words_ids: [[pad]], decoder_start_token_id: pad, pad_token_id: pad, eos_token_id: 0 };
  const generation = { ...ids, bos_token_id: 0, forced_eos_token_id: 0, max_length: 512, num_beams: 4 };
  const json = (value: object) => new TextEncoder().encode(JSON.stringify(value));
  return {
    'config.json': json({
      _name_or_path: `Helsinki-NLP/opus-mt-${from}-${to}`,
      architectures: ['MarianMTModel'],
      model_type: 'marian',
      is_encoder_decoder: true,
      d_model: vocabulary.length,
      vocab_size: vocabulary.length,
      max_position_embeddings: 512,
      ...{ encoder_layers: 1, decoder_layers: 1, encoder_attention_heads: 1, decoder_attention_heads: 1 },
      ...generation,
      ...config,
    }),
    'generation_config.json': json({ ...generation, renormalize_logits: true }),
    'tokenizer.json': json(tokenizer(vocabulary)),
    'tokenizer_config.json': json({
      tokenizer_class: 'MarianTokenizer',
      ...{ source_lang: from, target_lang: to, model_max_length: 512 },
      ...{ eos_token: '</s>', pad_token: '<pad>', unk_token: '<unk>' },
    }),
    'onnx/encoder_model_quantized.onnx': encoder(vocabulary.length),
    'onnx/decoder_model_merged_quantized.onnx': decoder(answers),
  };
}

export async function writeFolder(folder: string, files: Record<string, Uint8Array | string>) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  return folder;
}

export const ENGLISH_SRT = `1
00:00:01,000 --> 00:00:02,500
Good morning.

2
00:00:03,000 --> 00:00:04,500
The old bridge

3
00:00:04,600 --> 00:00:06,500
is closed today.

`;

export const GERMAN_SRT = ENGLISH_SRT.replace(/[a-z]+/gi, (word) => GERMAN[word]);
