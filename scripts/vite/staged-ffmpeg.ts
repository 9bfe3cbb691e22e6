import type { Plugin } from 'vite';

/** Stops Vite from following ffmpeg's script to its 32 MB of WASM, which is staged in parts, like the models. */
export function stagedFfmpeg(): Plugin {
  return {
    name: 'sotto:staged-ffmpeg',
    enforce: 'pre',
    transform: {
      filter: { id: /ffmpeg-core\.js$/ },
      handler: (code) => code.replace('new URL("ffmpeg-core.wasm"', 'new URL(/* @vite-ignore */ "ffmpeg-core.wasm"'),
    },
  };
}
