import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sotto } from '../support/command.ts';
import { buildSiteOnce, expect, fixturePath, test } from '../support/test.ts';
import { ENGLISH_SRT, GERMAN_SRT, tinyMarian, writeFolder } from '../support/tiny-marian.ts';

async function folderWith(model: Record<string, Uint8Array>, files: Record<string, string> = {}) {
  await buildSiteOnce();
  const folder = await writeFolder(test.info().outputPath('work'), { 'talk.en.srt': ENGLISH_SRT, ...files });
  await writeFolder(join(folder, 'opus'), model);
  return { folder, read: (name: string) => readFile(join(folder, name), 'utf8') };
}

test('convert translates subtitles, and names a file in another language', async () => {
  const { folder, read } = await folderWith(tinyMarian(), { 'film.fr.srt': ENGLISH_SRT });
  const options = ['--translate-to', 'de', '--translator', 'opus', '--format', 'srt,json'];
  const { status, errorLines } = await sotto(folder, 'convert', 'film.fr.srt', 'talk.en.srt', ...options);
  expect(errorLines).toEqual([expect.stringMatching(/^sotto: film.fr.srt: “opus” translates from English.* French/)]);
  expect(status).toBe(1);
  expect(await read('talk.de.srt')).toBe(GERMAN_SRT);
  expect(JSON.parse(await read('talk.json')).segments[0].translations).toEqual({ de: { text: 'Guten Morgen.' } });
});

test('transcribe writes the original and the translation, from a model that is told its target', async () => {
  const { folder, read } = await folderWith(
    tinyMarian({ to: 'mul', tokens: { '>>deu<<': 'Also', '>>fra<<': 'Alors' } }),
  );
  const options = ['--translate-to', 'fr', '--translator', 'opus', '--format', 'txt,json', '--out', 'out'];
  const speech = fixturePath('speech/sentence.opus');
  const result = await sotto(folder, 'transcribe', speech, '--model', 'tiny', '--language', 'en', ...options);
  expect(result).toMatchObject({ status: 0, errorLines: [] });
  expect(await readdir(join(folder, 'out'))).toEqual(['sentence.fr.txt', 'sentence.json', 'sentence.txt']);
  const [firstWord] = (await read('out/sentence.txt')).split(' ');
  expect(await read('out/sentence.fr.txt')).toMatch(new RegExp(`^Alors ${firstWord} `));
  expect(JSON.parse(await read('out/sentence.json')).segments[0].translations.fr.text).toMatch(/^Alors /);
});

const whole = tinyMarian();
const DECODER = 'onnx/decoder_model_merged_quantized.onnx';

for (const [name, model, message] of [
  ['is cut short', { ...whole, [DECODER]: whole[DECODER].subarray(0, 900) }, /“opus” is broken: it does not run/],
  ['never ends a sentence', tinyMarian({ neverEnds: true }), /talk.en.srt: The translator gave no translation/],
] as const) {
  test(`a model that ${name} writes nothing, and says so`, async () => {
    const { folder } = await folderWith(model);
    const result = await sotto(folder, 'convert', 'talk.en.srt', '--translate-to', 'de', '--translator', 'opus');
    expect(result).toEqual({ status: 1, stdout: '', errorLines: [expect.stringMatching(message)] });
  });
}
