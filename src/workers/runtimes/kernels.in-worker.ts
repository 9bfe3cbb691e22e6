import plainUrl from '../../compute/built/plain.wasm?url&no-inline';
import relaxedUrl from '../../compute/built/relaxed.wasm?url&no-inline';
import type { MachineOptions } from '../../compute/machine.ts';
import { canShareMemory, threadCount } from '../../site/device.ts';

async function compile(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await fetch(url)).arrayBuffer());
}

/** The fastest build of the kernels that this browser runs. */
export function compileKernels(): Promise<WebAssembly.Module> {
  return compile(relaxedUrl).catch(() => compile(plainUrl));
}

/** Helper threads, where the page may share memory. They end with the worker that starts them. */
export function kernelHelpers(): MachineOptions['helpers'] {
  const threads = threadCount();
  if (!canShareMemory() || threads < 2) return undefined;
  return {
    count: threads - 1,
    start: (setup) =>
      new Worker(new URL('./kernel-thread.worker.ts', import.meta.url), { type: 'module' }).postMessage(setup),
  };
}
