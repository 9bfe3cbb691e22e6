import fc from 'fast-check';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { printable } from '../../../cli/report.ts';
import { outputPath, outputStems } from '../../../cli/transcribe/output-names.ts';

test.each([
  [
    ['/in/a.b.wav', '/in/.hidden', '/in/bare', '/in/-x y.mp3'],
    ['a.b', '.hidden', 'bare', '-x y'],
  ],
  [
    ['/in/a.wav', '/in/a.mp3', '/other/a.mp3'],
    ['a', 'a.mp3', 'a-2'],
  ],
  [
    ['/in/a.wav', '/in/a.mp3', '/in/a.mp3.wav'],
    ['a', 'a-2', 'a.mp3'],
  ],
  [['/out/a.json'], ['a.json']],
])('names the outputs of %j', (inputs, stems) => {
  expect(outputStems(inputs, '/out', ['json'])).toEqual(stems);
});

test('no output overwrites an input or another output, or leaves the folder', () => {
  const name = fc.array(fc.constantFrom('a', 'a-2', 'txt', 'chapters', 'wav', ''), { minLength: 1, maxLength: 3 });
  const path = fc
    .tuple(fc.constantFrom('/in', '/out'), name)
    .map(([folder, pieces]) => `${folder}/${pieces.join('.')}`)
    .filter((path) => /[^./]/.test(path.slice(4)));
  const extensions = ['txt', 'chapters.txt'];
  fc.assert(
    fc.property(fc.uniqueArray(path), (inputs) => {
      const stems = outputStems(inputs, '/out', extensions);
      const outputs = stems.flatMap((stem) => extensions.map((extension) => outputPath('/out', stem, extension)));
      expect(new Set([...inputs, ...outputs]).size).toBe(inputs.length * 3);
      for (const output of outputs) expect(dirname(output)).toBe('/out');
    }),
  );
});

test('a name stays on one line, and cannot command the terminal', () => {
  expect(printable('é 中\n\x1b[2J.wav')).toBe('é 中\\u{a}\\u{1b}[2J.wav');
});
