// @ffmpeg/ffmpeg's own worker, given a core that streams its output.
// The query keeps its types out, which would replace the page's globals throughout the project.
import '@ffmpeg/ffmpeg/worker?untyped';
import { startCore, type FfmpegCore } from '../../audio/ffmpeg/core.ts';
import type { CommandEvent } from '../../audio/ffmpeg/runner.ts';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export interface CoreSettings {
  module: WebAssembly.Module;
  /** How many more events may be sent before one is read. Only an isolated page can share it. */
  credit?: Int32Array;
}

const settings = new Promise<CoreSettings>((resolve) => {
  addEventListener('message', (event: MessageEvent<{ data: CoreSettings }>) => resolve(event.data.data), {
    once: true,
  });
});

async function createFFmpegCore(): Promise<FfmpegCore> {
  const { module, credit } = await settings;
  const reader = new FileReaderSync();
  function send(event: CommandEvent): void {
    if (credit) {
      while (Atomics.load(credit, 0) === 0) Atomics.wait(credit, 0, 0);
      Atomics.sub(credit, 0, 1);
    }
    postMessage({ type: 'LOG', data: event }, { transfer: 'bytes' in event ? [event.bytes.buffer] : [] });
  }
  const core = await startCore(module, (blob) => reader.readAsArrayBuffer(blob), send);
  // Events already reach the page as log messages, so the library's own reporting is left unconnected.
  return Object.assign(core, { setLogger() {}, setProgress() {} });
}

// The library calls importScripts to define the core. It is bundled here, so there is nothing to fetch.
Object.assign(self, { createFFmpegCore, importScripts() {} });
