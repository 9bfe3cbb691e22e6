import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defaultClientConditions, defineConfig } from 'vite';
import { linkPublic } from './scripts/vite/link-public.ts';
import { pagePolicy } from './scripts/vite/page-policy.ts';

export default defineConfig(({ mode }) => ({
  base: './',
  plugins: [svelte(), mode !== 'harness' && [pagePolicy(), linkPublic()]],
  // The condition keeps onnxruntime-web's WASM out of the bundle: it is staged in parts, like the models.
  resolve: { conditions: ['onnxruntime-web-use-extern-wasm', ...defaultClientConditions] },
  worker: { format: 'es' },
  build: {
    target: 'es2023',
    // The Content-Security-Policy lets no script or WASM load from a data: address.
    assetsInlineLimit: 0,
    copyPublicDir: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
  },
}));
