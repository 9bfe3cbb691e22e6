import { Linter } from 'eslint';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { noFolderCycles } from '../../../scripts/lint/no-folder-cycles.js';

/** Writes the files under src/, and gives the cycles reported for the first. */
function cyclesIn(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'sotto-cycles-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const root = join(cwd, 'src');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const config = { plugins: { own: { rules: { noFolderCycles } } }, rules: { 'own/noFolderCycles': [2, { root }] } };
  const [[name, text]] = Object.entries(files);
  const messages = new Linter({ cwd }).verify(text, config, join(root, name));
  return messages.map(({ message }) => /: (.*)\. Move/.exec(message)[1].replaceAll('\\', '/'));
}

test.each([
  [
    'src/a → src/b → src/a',
    { 'a/one.js': "import '../b/one.js';", 'b/two.ts': "import type { T } from '../a/two.ts';" },
  ],
  [
    'src/a/x → src/a/y → src/a/z → src/a/x',
    {
      'a/x/one.js': "export * from '../y/deep/one.js';",
      'a/y/One.svelte': "{#await import('../z/One.svelte')}{/await}",
      'a/z/one.js': "new Worker(new URL('../x/two.js', import.meta.url));",
    },
  ],
  ['src/a → src/a/inner → src/a', { 'a/one.js': "import './inner/one.js';", 'a/inner/one.js': "import '../two.js';" }],
])('reports %s', (cycle, files) => {
  expect(cyclesIn(files)).toEqual([cycle]);
});

test('allows imports that all point one way, and any within a folder', () => {
  const files = {
    'a/one.js': "import './two.js'; import '../b/one.js'; import '../c/one.js';",
    'a/two.js': "import './one.js';",
    'b/one.js': "import '../c/one.js';",
  };
  expect(cyclesIn(files)).toEqual([]);
});
