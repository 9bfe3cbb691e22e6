/** Bundles cli/ into bin/sotto.js, which needs only the package's `dependencies` and no TypeScript. */
import { build } from 'vite';
import { ROOT } from '../cli/paths.ts';
import metadata from '../package.json' with { type: 'json' };

await build({
  root: ROOT,
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: Object.keys(metadata.dependencies) },
  build: {
    license: { fileName: 'licences.md' },
    ssr: 'cli/main.ts',
    outDir: 'bin',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'sotto.js', chunkFileNames: '[name]-[hash].js' } },
  },
});
