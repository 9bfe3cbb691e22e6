import plainUrl from '../../compute/built/plain.wasm?url&no-inline';
import relaxedUrl from '../../compute/built/relaxed.wasm?url&no-inline';
import type { MachineOptions } from '../../compute/machine.ts';

/** Beyond this, a decoder step's threads wait on memory and on each other. */
const MOST_THREADS = 8;

async function compile(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await fetch(url)).arrayBuffer());
}

/** The fastest build of the kernels that this browser runs. */
export function compileKernels(): Promise<WebAssembly.Module> {
  return compile(relaxedUrl).catch(() => compile(plainUrl));
}

/** Helper threads, where the page may share memory. They end with the worker that starts them. */
export function kernelHelpers(): MachineOptions['helpers'] {
  const cores = navigator.hardwareConcurrency;
  // A larger machine keeps some cores for decoding the media, speakers and the page.
  const threads = Math.min(MOST_THREADS, cores <= 4 ? cores : Math.ceil(cores * 0.6));
  if (!crossOriginIsolated || !(threads > 1)) return undefined;
  return {
    count: threads - 1,
    start: (setup) =>
      new Worker(new URL('./kernel-thread.worker.ts', import.meta.url), { type: 'module' }).postMessage(setup),
  };
}
