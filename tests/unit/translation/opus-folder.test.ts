import { expect, test } from 'vitest';
import { readsLanguage, targetToken } from '../../../src/marian/model-files.ts';
import { describeTranslator, locateTranslator } from '../../../src/marian/model-folder.ts';
import { tinyMarian } from '../../support/tiny-marian.ts';

const bytes = (text: string) => new TextEncoder().encode(text);

async function describe(folder: Record<string, Uint8Array | undefined>) {
  const listing = Object.entries(folder).flatMap(([path, file]) => (file ? { path, bytes: file.length, file } : []));
  const { files } = locateTranslator(listing, 'opus');
  return describeTranslator(async (path) => files[path].file, 'opus');
}

test.for([
  ['en', 'de', { from: 'en', to: { de: '' } }],
  ['eng', 'fra', { from: 'en', to: { fr: '' } }],
  ['mul', 'en', { from: undefined, to: { en: '' } }],
  ['en', 'jap', { from: 'en', to: undefined }],
])('the languages of opus-mt-%s-%s are read', async ([from, to, pairs]) => {
  expect(await describe(tinyMarian({ from, to }))).toEqual(pairs);
});

test('a model of several targets is asked for each by its own token', async () => {
  const tokens = Object.fromEntries(['cmn_Hant', 'cmn_Hans', 'pt_BR', 'pt', 'deu'].map((name) => [`>>${name}<<`, 'x']));
  const pairs = await describe(tinyMarian({ to: 'mul', tokens }));
  expect(['zh', 'zh-Hant', 'pt', 'pt-BR', 'de-AT', 'de-Cyrl', 'fr'].map((tag) => targetToken(pairs, tag))).toEqual([
    ...['>>cmn_Hans<<', '>>cmn_Hant<<', '>>pt<<', '>>pt_BR<<', '>>deu<<'],
    ...[undefined, undefined],
  ]);
  expect(['en', '', 'fr'].map((language) => readsLanguage(pairs, language))).toEqual([true, true, false]);
});

test.for([
  [{ 'tokenizer.json': undefined }, /“opus” is not a whole Opus-MT model: it lacks tokenizer.json/],
  [{ 'config.json': bytes('{"model_type":"whisper"}') }, /“opus” is not an Opus-MT .* says “whisper”/],
  [{ 'tokenizer.json': bytes('{"model":') }, /“opus” is broken: its tokenizer.json is not valid JSON/],
  [{ 'tokenizer.json': bytes('{"model":{"vocab":{}}}') }, /its tokenizer.json is not that of an Opus-MT model/],
  [{ 'onnx/encoder_model_quantized.onnx': bytes('version https://git-lfs.github.com/spec/v1') }, /Git LFS pointer/],
])('a wrong or broken folder is named as such: %#', async ([changes, message]) => {
  await expect(describe({ ...tinyMarian(), ...changes })).rejects.toThrow(message);
});
