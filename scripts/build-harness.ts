/** Builds one module as the site's own code is built, for a test or a benchmark: `build-harness.ts ENTRY OUT_FOLDER`. */
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ROOT } from '../cli/paths.ts';
import { buildInputs } from './build-inputs.ts';
import { buildUnlessFresh } from './freshness.ts';

const [entry, outDir] = process.argv.slice(2);

async function buildHarness(): Promise<void> {
  const { build } = await import('vite');
  await build({
    root: ROOT,
    mode: 'harness',
    logLevel: 'warn',
    build: {
      outDir,
      emptyOutDir: true,
      minify: false,
      rolldownOptions: {
        input: entry,
        preserveEntrySignatures: 'exports-only',
        output: { entryFileNames: 'assets/harness.js' },
      },
    },
  });
  await writeFile(join(outDir, 'index.html'), '<!doctype html><title>Harness</title><input type="file" multiple />');
}

await buildInputs();
await buildUnlessFresh(outDir, buildHarness, [dirname(entry)]);
