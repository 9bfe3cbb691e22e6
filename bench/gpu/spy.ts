/** Counts what a page or a worker asks of WebGPU, by wrapping the browser's own classes. */

export interface GpuCounts {
  /** The name of each dispatch's shader. */
  dispatches: string[];
  bytesRead: number;
  /** Times that the script waited for the GPU: for a buffer, for its errors, or for its queue. */
  waits: number;
  liveBuffers: number;
  liveBytes: number;
  peakBytes: number;
  largestBytes: number;
}

declare global {
  /** Dispatches, reads and waits are those since the last call. */
  var takeGpuCounts: () => GpuCounts;
}

/** A script that defines `takeGpuCounts`. Dispatches of the shaders that `skipped` matches are counted but not run. */
export function gpuSpyScript(skipped?: RegExp): string {
  // tsx names functions through a helper, which the function's text does not bring along.
  return `{ const __name = (value) => value; if (globalThis.GPUDevice) (${installSpy})(${skipped}); }`;
}

function installSpy(skipped?: RegExp): void {
  const spent = { dispatches: [] as string[], bytesRead: 0, waits: 0 };
  const memory = { liveBytes: 0, peakBytes: 0, largestBytes: 0 };
  const live = new Set<GPUBuffer>();
  const shaderNames = new WeakMap<object, string | undefined>();

  function wrap<Owner, Result>(
    owner: Owner,
    method: keyof Owner,
    around: (call: () => Result, self: Owner, first: never) => unknown,
  ): void {
    const original = owner[method] as (...parameters: unknown[]) => Result;
    owner[method] = function (this: Owner, ...parameters: unknown[]) {
      return around(() => original.apply(this, parameters), this, parameters[0] as never);
    } as Owner[keyof Owner];
  }
  const named = (pipeline: object, { compute }: GPUComputePipelineDescriptor): object => (
    shaderNames.set(pipeline, compute.module.label),
    pipeline
  );
  const waitFor = (call: () => unknown): unknown => (spent.waits++, call());
  function dispatch(call: () => unknown, pass: GPUComputePassEncoder): void {
    const name = shaderNames.get(pass) ?? '';
    spent.dispatches.push(name);
    if (!skipped?.test(name)) call();
  }

  const [device, pass, buffer] = [GPUDevice.prototype, GPUComputePassEncoder.prototype, GPUBuffer.prototype];
  wrap(device, 'createComputePipeline', (call: () => object, _, request) => named(call(), request));
  wrap(device, 'createComputePipelineAsync', async (call: () => Promise<object>, _, request) =>
    named(await call(), request),
  );
  wrap(pass, 'setPipeline', (call, self, pipeline) => (shaderNames.set(self, shaderNames.get(pipeline)), call()));
  wrap(pass, 'dispatchWorkgroups', dispatch);
  wrap(pass, 'dispatchWorkgroupsIndirect', dispatch);
  wrap(device, 'popErrorScope', waitFor);
  wrap(GPUQueue.prototype, 'onSubmittedWorkDone', waitFor);
  wrap(buffer, 'mapAsync', (call, self, mode: number) => {
    if (mode === GPUMapMode.READ) spent.bytesRead += self.size;
    return waitFor(call);
  });
  wrap(device, 'createBuffer', (call: () => GPUBuffer) => {
    const created = call();
    live.add(created);
    memory.liveBytes += created.size;
    memory.peakBytes = Math.max(memory.peakBytes, memory.liveBytes);
    memory.largestBytes = Math.max(memory.largestBytes, created.size);
    return created;
  });
  wrap(buffer, 'destroy', (call, self) => {
    if (live.delete(self)) memory.liveBytes -= self.size;
    return call();
  });

  globalThis.takeGpuCounts = () => {
    const counts = { ...spent, ...memory, liveBuffers: live.size };
    Object.assign(spent, { dispatches: [], bytesRead: 0, waits: 0 });
    return counts;
  };
}
