/** Serves the app from its sources, with hot reload. There is no service worker here, so nothing hides an edit. */
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { CACHE_FOLDER, ROOT } from '../cli/paths.ts';
import { SECURITY_HEADERS } from '../src/site/headers.ts';
import { buildInputs } from './build-inputs.ts';

// Vite waits for a restarted server in a worker that it makes from a blob.
const policy = SECURITY_HEADERS['Content-Security-Policy'].replace("worker-src 'self'", '$& blob:');

await buildInputs();
const server = await createServer({
  root: ROOT,
  appType: 'mpa',
  cacheDir: join(CACHE_FOLDER, 'vite'),
  optimizeDeps: {
    // A package that Vite first met in a worker would reload the page in the middle of a job.
    entries: ['index.html', 'src/workers/**/*.worker.ts'],
    exclude: ['@ffmpeg/core', '@ffmpeg/ffmpeg', 'onnxruntime-web'],
  },
  server: {
    port: process.env.PORT ? Number(process.env.PORT) : undefined,
    headers: { ...SECURITY_HEADERS, 'Content-Security-Policy': policy },
    fs: { allow: [ROOT, realpathSync(join(ROOT, 'node_modules'))] },
    watch: { ignored: [join(CACHE_FOLDER, '**')] },
  },
});
await server.listen();
server.printUrls();
