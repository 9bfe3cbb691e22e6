import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sotto } from '../../support/command.ts';

const cue = (text: string) => `1\n00:00:01,000 --> 00:00:03,000\n${text}\n\n`;

async function folderWith(files: Record<string, string | Buffer>) {
  const folder = await mkdtemp(join(tmpdir(), 'sotto-convert-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  return folder;
}

test('each file is converted or gets one line, and the others go on', { timeout: 120_000 }, async () => {
  const folder = await folderWith({
    'film.en.srt': `${cue('<i>Hello.</i>')}2\n00:00:09,000 --> 00:00:04,000\nLost.\n`,
    'old.srt': Buffer.from(cue('Un café.'), 'latin1'),
    'notes.txt': 'No times here.',
  });
  const files = ['notes.txt', 'old.srt', 'gone.srt', 'film.en.srt'];
  const { status, errorLines } = await sotto(folder, 'convert', ...files, '--format', 'vtt,html,docx', '--out', 'out');
  expect(status).toBe(1);
  expect(errorLines).toEqual([
    expect.stringMatching(/^sotto: notes.txt: .*Sotto opens SRT/),
    expect.stringMatching(/^sotto: old.srt: .*--encoding windows-1252 for “Un café.”/),
    expect.stringMatching(/^sotto: gone.srt: /),
    expect.stringMatching(/^sotto: film.en.srt: warning: .*line 6: the cue ends before it starts/),
  ]);
  expect(await readdir(join(folder, 'out'))).toEqual(['film.en.docx', 'film.en.html', 'film.en.vtt']);
  expect(await readFile(join(folder, 'out/film.en.html'), 'utf8')).toContain('addEventListener');
});

test(
  '--encoding reads a legacy file and leaves Unicode alone, and no input is overwritten',
  { timeout: 120_000 },
  async () => {
    const folder = await folderWith({
      'old.srt': Buffer.from(cue('Un café.'), 'latin1'),
      'new.sbv': '0:00:01.000,0:00:03.000\nUn thé.',
    });
    const { status } = await sotto(folder, 'convert', 'old.srt', 'new.sbv', '--format', 'srt', '--encoding', 'cp1252');
    expect(status).toBe(0);
    expect(await readFile(join(folder, 'old.srt.srt'), 'utf8')).toBe(cue('Un café.'));
    expect(await readFile(join(folder, 'new.srt'), 'utf8')).toBe(cue('Un thé.'));
    expect(await sotto(folder, 'convert', 'old.srt', '--encoding', 'klingon')).toMatchObject({ status: 2 });
  },
);

test('a translation that a JSON file holds is written with no model', { timeout: 120_000 }, async () => {
  const segments = [
    { start: 1, end: 3, text: 'Hello.', cue: { start: 1, end: 3 }, translations: { 'pt-BR': { text: 'Oi.' } } },
  ];
  const folder = await folderWith({ 'talk.json': JSON.stringify({ segments }), 'plain.srt': cue('Hello.') });
  const options = ['--format', 'srt', '--translate-to', 'pt_br', '--bilingual'];
  const { errorLines } = await sotto(folder, 'convert', 'talk.json', 'plain.srt', ...options);
  expect(errorLines).toEqual([expect.stringMatching(/^sotto: plain.srt: It holds no translation.*--translator/)]);
  expect(await readFile(join(folder, 'talk.bilingual.pt-BR.srt'), 'utf8')).toBe(cue('Hello.\nOi.'));
});
