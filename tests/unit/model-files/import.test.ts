import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { listZip } from '../../../src/storage/assets/zip-listing.ts';
import { MODEL_FILES } from '../../../src/whisper/model-files.ts';
import { locateModel } from '../../../src/whisper/locate-model.ts';

const PATHS = Object.values(MODEL_FILES);
const listing = (paths: string[], bytes = 1) => paths.map((path) => ({ path, bytes }));
const under = (folder: string) => PATHS.map((path) => folder + path);
const CLUTTER = ['README.md', 'onnx/encoder_model.onnx', 'onnx/config.json', 'tokenizer_config.json'];
const folders = fc.array(fc.constantFrom('a', 'my model', 'Xenova', 'ü'), { maxLength: 3 });

test('a model is found at any depth, among other files', () => {
  fc.assert(
    fc.property(folders, fc.shuffledSubarray([...PATHS, ...CLUTTER], { minLength: 9 }), (parts, paths) => {
      const folder = parts.map((part) => `${part}/`).join('');
      const all = [...paths.map((path) => folder + path), `__MACOSX/${folder}._config.json`];
      const { folderName, files } = locateModel(listing(all), 'source');
      expect(folderName).toBe(parts.at(-1) ?? '');
      expect(PATHS.map((path) => files[path].path)).toEqual(under(folder));
    }),
  );
});

test('exactly the missing files are named', () => {
  fc.assert(
    fc.property(fc.subarray(PATHS, { minLength: 1 }), (missing) => {
      const paths = ['model.safetensors', ...PATHS.filter((path) => !missing.includes(path))];
      const locate = () => locateModel(listing(paths.map((path) => `model/${path}`)), 'model');
      expect(locate).toThrow(`“model” lacks ${new Intl.ListFormat('en-GB').format(missing)}.`);
    }),
  );
});

test('int8 files that lie beside the settings will do', () => {
  const flat = PATHS.map((path) => path.replace('onnx/', '').replace('quantized', 'int8'));
  expect(locateModel(listing(flat), 'flat').files[MODEL_FILES.encoder].path).toBe('encoder_model_int8.onnx');
});

test('two models, and a file past the limit, are refused', () => {
  expect(() => locateModel(listing([...under('a/'), ...under('b/')]), 'both')).toThrow('holds 2 models');
  expect(() => locateModel(listing(PATHS, 3e9), 'huge')).toThrow('over the limit');
});

test('a zip gives its files, and damage is noticed', async () => {
  const content = new TextEncoder().encode('weights '.repeat(50));
  const zip = zipSync({ 'a\\packed.onnx': content, 'a/': new Uint8Array(), 'stored.onnx': [content, { level: 0 }] });
  const files = await listZip(new File([zip], 'model.zip'));
  expect(files.map(({ path, bytes }) => [path, bytes])).toEqual([
    ['a/packed.onnx', 400],
    ['stored.onnx', 400],
  ]);
  expect(await (await files[0].open()).text()).toBe('weights '.repeat(50));

  await expect(listZip(new File([zip.subarray(0, 300)], 'cut.zip'))).rejects.toThrow('“cut.zip” cannot be read');
  zip[300] ^= 1;
  const [, damaged] = await listZip(new File([zip], 'flipped.zip'));
  await expect(damaged.open()).rejects.toThrow('“flipped.zip” cannot be read');
});
