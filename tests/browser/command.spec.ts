import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS } from '../../src/transcript/formats/formats.ts';
import { transcribe } from '../support/command.ts';
import { buildSiteOnce, expect, fixturePath, test } from '../support/test.ts';

test.beforeAll(buildSiteOnce);

test('sotto transcribe writes every format, names each failure, and goes on', async () => {
  const folder = test.info().outputPath();
  const awkward = `-é 会議 $(touch x) "%s" #1`;
  mkdirSync(join(folder, 'other'));
  copyFileSync(fixturePath('speech/sentence.opus'), join(folder, `${awkward}.opus`));
  copyFileSync(fixturePath('speech/short.opus'), join(folder, 'other', `${awkward}.ogg`));
  writeFileSync(join(folder, 'empty\n.wav'), '');
  const extensions = FORMATS.map(({ extension }) => extension);

  const { status, errorLines } = await transcribe(
    folder,
    ...['--model', 'tiny', '--out', 'new/out', '--format', extensions.join(), '--line-characters', '20', '--'],
    ...['missing.mp3', 'empty\n.wav', `${awkward}.opus`, `other/${awkward}.ogg`],
  );

  expect(errorLines).toEqual([
    expect.stringContaining('missing.mp3: There is no such file'),
    expect.stringMatching(/empty\\u\{a\}\.wav: .*empty/),
    expect.stringContaining(`.ogg: warning: Another file has this name`),
  ]);
  expect(status).toBe(1);
  const names = [awkward, `${awkward}.ogg`].flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`));
  expect(readdirSync(join(folder, 'new/out')).sort()).toEqual(names.sort());

  const read = (ending: string) => readFileSync(join(folder, 'new/out', awkward + ending), 'utf8');
  expect(JSON.parse(read('.json'))).toMatchObject({
    version: 1,
    task: 'transcribe',
    language: 'en',
    model: 'tiny',
    device: 'wasm',
    text: expect.stringContaining('rather selfish'),
    timing: { load_s: expect.any(Number), transcribe_s: expect.any(Number) },
  });
  expect(read('.ogg.txt')).toContain('young man');
  const lines = read('.srt').split(/\r?\n/);
  expect(lines.filter((line) => !line.includes('-->') && line.length > 20)).toEqual([]);
});
