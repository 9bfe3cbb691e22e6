import createFfmpegCore from '@ffmpeg/core';
import { addOutputDevices, bufferInputs, type FileSystem } from './devices.ts';
import type { CommandEvent } from './runner.ts';

export interface FfmpegCore {
  FS: FileSystem;
  exec(...args: string[]): number;
  ffprobe(...args: string[]): number;
  setLogger(logger: (log: { message: string }) => void): void;
  setProgress(listener: () => void): void;
}

/** Starts ffmpeg.wasm's core from its compiled module, with all that it logs and writes going to `send`. */
export async function startCore(
  module: WebAssembly.Module,
  readBlob: (blob: Blob) => ArrayBuffer,
  send: (event: CommandEvent) => void,
): Promise<FfmpegCore> {
  const core = await new Promise<FfmpegCore>((resolve, reject) => {
    createFfmpegCore<FfmpegCore>({
      instantiateWasm: (imports, receive) => void WebAssembly.instantiate(module, imports).then(receive, reject),
    }).then(resolve, reject);
  });
  bufferInputs(core.FS, readBlob);
  const flush = addOutputDevices(core.FS, send);
  core.setLogger(({ message }) => {
    flush();
    // The core ends every command by aborting, and says so.
    if (message !== 'Aborted()') send({ type: 'log', line: message });
  });
  for (const program of ['exec', 'ffprobe'] as const) {
    const run = core[program];
    core[program] = (...args) => {
      const status = run(...args);
      flush();
      return status;
    };
  }
  return core;
}
