import { beforeAll, describe, expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { Stopwatch } from '../../../src/compute/stopwatch.ts';
import { readConfig } from '../../../src/whisper/config.ts';
import { promptOf } from '../../../src/whisper/decoding/opening.ts';
import { MODEL_FILES } from '../../../src/whisper/model-files.ts';
import { readWeights } from '../../../src/whisper/read-weights.ts';
import { recognize } from '../../../src/whisper/recognition/recognize.ts';
import { readVocabulary } from '../../../src/whisper/vocabulary.ts';
import { createWasmNetwork } from '../../../src/whisper/wasm/network.ts';
import { filesOf, sentenceSamples } from '../whisper/support.ts';
import { fingerprint, generateModel, json, readerOf, writeOnnx, type Kind } from './generated-model.ts';

let module;
beforeAll(async () => {
  module = await compileKernelsInNode();
});

async function hear(read, samples, options = {}) {
  const [weights, vocabulary] = await Promise.all([readWeights(read), readVocabulary(read)]);
  const network = createWasmNetwork(weights, { module });
  const model = { shape: weights.shape, vocabulary, network, encodeText: async () => [], stopwatch: new Stopwatch() };
  const speech = [{ startSeconds: 0, endSeconds: samples.length / 16_000 }];
  return recognize(model, { samples, speech }, { task: 'transcribe', hurried: true, ...options });
}

const generated = (kind: Kind) => readerOf(generateModel(kind).files);
const DISTILLED = { encoderLayers: 3, decoderLayers: 2 };
const TURBO = { ...DISTILLED, melBins: 128, oneMoreLanguage: true };

test.each<[string, Kind]>([
  ['English-only', { englishOnly: true }],
  ['distilled', DISTILLED],
  ['turbo', TURBO],
  ['per-channel', { perChannel: true }],
  ['weights inside the branch', { insideBranch: true }],
  ['optimised names', { optimised: true }],
])('a generated model is read whole, and runs: %s', async (_, kind) => {
  const { files, weights } = generateModel(kind);
  expect(fingerprint(await readWeights(readerOf(files)))).toBe(fingerprint(weights));
  const heard = await hear(readerOf(files), sentenceSamples().subarray(0, 8000));
  const { languages } = await readVocabulary(readerOf(files));
  expect(kind.englishOnly ? ['en'] : [...languages.keys()]).toContain(heard.language);
});

describe('special tokens', () => {
  test('an English-only prompt names no language and no task', async () => {
    for (const generation of [{}, { is_multilingual: undefined }]) {
      const vocabulary = await readVocabulary(generated({ englishOnly: true, generation }));
      expect(promptOf(vocabulary, 'en', 'transcribe')).toEqual([50_257]);
      expect(vocabulary).toMatchObject({ endOfText: 50_256, firstTimestamp: 50_363 });
    }
  });

  test('one more language moves the tokens after it', async () => {
    const vocabulary = await readVocabulary(generated(TURBO));
    expect(promptOf(vocabulary, 'yue', 'transcribe')).toEqual([50_258, 50_358, 50_360]);
    expect(vocabulary).toMatchObject({ firstTimestamp: 50_365, timestampEnd: 51_866 });
  });

  test('a fine-tune with bare generation settings keeps its languages and tasks', async () => {
    const read = (path) => (path === MODEL_FILES.generation ? Promise.resolve(json({})) : filesOf('tiny')(path));
    const [bare, full] = await Promise.all([readVocabulary(read), readVocabulary(filesOf('tiny'))]);
    expect(bare.languages.size).toBe(99);
    expect({ ...bare, bytesOf: 0 }).toEqual({ ...full, bytesOf: 0 });
  });
});

test.each<[string, Kind, boolean]>([
  ['multilingual', {}, true],
  ['English-only', { englishOnly: true }, false],
  ['turbo', TURBO, false],
  ['listed without the task', { generation: { task_to_id: { transcribe: 50_359 } } }, false],
])('translation is offered only where the model has it: %s', async (_, kind, isOffered) => {
  const read = generated(kind);
  expect((await readConfig(read)).canTranslate).toBe(isOffered);
  const outcome = await hear(read, new Float32Array(1600), { task: 'translate' }).catch((error) => error);
  expect(outcome.problem?.code).toBe(isOffered ? undefined : 'engine/cannot-translate');
});

describe('alignment heads', () => {
  const headsOf = async (kind: Kind) => (await readConfig(generated(kind))).shape.alignmentHeads.map(String);

  test.each([undefined, [], [[7, 0]], [[1, 2]]].map((heads) => [heads]))('%j gives the upper layer', async (heads) => {
    expect(await headsOf({ generation: { alignment_heads: heads } })).toEqual(['1,0', '1,1']);
  });

  test('a large model gets a bounded spread of its upper layers', async () => {
    const config = { decoder_layers: 32, decoder_attention_heads: 20, d_model: 1280, encoder_attention_heads: 20 };
    const heads = await headsOf({ config, generation: { alignment_heads: undefined } });
    expect(new Set(heads).size).toBe(48);
    expect([...new Set(heads.map((head) => parseInt(head)))]).toEqual(Array.from({ length: 16 }, (_, at) => 16 + at));
  });
});

test('tiny, with tempting tokens after its timestamps and no alignment heads, keeps its words and times', async () => {
  const original = filesOf('tiny');
  const parse = async (path) => JSON.parse(String(await original(path)));
  const weights = await readWeights(original);
  const { tokens } = weights.decoder;
  // Exaggerated copies of "<|0.00|>" and " rather", which would win wherever those are likely.
  const louder = (id) =>
    Uint8ClampedArray.from(tokens.data.subarray(id * 384, (id + 1) * 384), (v) => 2 * v - tokens.zeroPoint[0]);
  const data = Buffer.concat([tokens.data, ...[50_364, 2831].map((id) => new Uint8Array(louder(id)))]);
  weights.decoder.tokens = { ...tokens, data: new Uint8Array(data), rows: tokens.rows + 2 };
  const files = {
    ...writeOnnx(weights),
    [MODEL_FILES.config]: json({ ...(await parse(MODEL_FILES.config)), vocab_size: tokens.rows + 2 }),
    [MODEL_FILES.generation]: json({ ...(await parse(MODEL_FILES.generation)), alignment_heads: undefined }),
  };

  const expected = (await hear(original, sentenceSamples())).words;
  const { words } = await hear(async (path) => files[path] ?? original(path), sentenceSamples());
  expect(expected.map((word) => word.text).join('')).toContain('rather selfish');
  expect(words.map((word) => word.text)).toEqual(expected.map((word) => word.text));
  // Either set of heads can be out by more than a short word's length, so the long words are the ones to compare.
  const long = [...expected.entries()].filter(([, word]) => word.end - word.start > 0.4);
  expect(long.length).toBeGreaterThan(2);
  for (const [index, { start, end }] of long) {
    expect(words[index].start).toBeLessThan((start + end) / 2);
    expect(words[index].end).toBeGreaterThan((start + end) / 2);
  }
});
