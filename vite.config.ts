import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defaultClientConditions, defineConfig } from 'vite';
import { licences } from './scripts/vite/licences.ts';
import { linkPublic } from './scripts/vite/link-public.ts';
import { offlineApp } from './scripts/vite/offline-app.ts';
import { onDemand } from './scripts/vite/on-demand.ts';
import { siteHeaders } from './scripts/vite/site-headers.ts';
import { stagedFfmpeg } from './scripts/vite/staged-ffmpeg.ts';

// A build's messages share standard error with those of `sotto transcribe`.
const checks = { bundlerTimings: false };

export default defineConfig(({ mode }) => {
  const notices = licences();
  const sitePlugins = [siteHeaders(), notices.collect(), notices.write, linkPublic(), offlineApp()];
  return {
    base: './',
    plugins: [svelte(), mode !== 'harness' && sitePlugins],
    // The condition keeps onnxruntime-web's WASM out of the bundle: it is staged in parts, like the models.
    resolve: { conditions: ['onnxruntime-web-use-extern-wasm', ...defaultClientConditions] },
    worker: {
      format: 'es',
      plugins: () => [stagedFfmpeg(), onDemand(), notices.collect()],
      // Shared code must stay out of a worker's entry: WebKit runs the entry again when a chunk imports it.
      rolldownOptions: { checks, experimental: { chunkOptimization: false } },
    },
    build: {
      target: 'es2023',
      // The Content-Security-Policy lets no script or WASM load from a data: address.
      assetsInlineLimit: 0,
      copyPublicDir: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { checks, input: mode === 'harness' ? undefined : ['index.html', 'headless.html'] },
    },
  };
});
