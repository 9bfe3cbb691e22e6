const READS = 5;
const BYTES = 32;

/** How long the quickest of a few tiny reads from the GPU takes. Decoding waits for one at every token. */
export async function readBackSeconds(): Promise<number> {
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('The adapter has gone.');
  const device = await adapter.requestDevice();
  try {
    const buffer = device.createBuffer({ size: BYTES, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    let quickest = Infinity;
    for (let read = 0; read < READS; read++) {
      const startedAt = performance.now();
      const commands = device.createCommandEncoder();
      commands.clearBuffer(buffer);
      device.queue.submit([commands.finish()]);
      await buffer.mapAsync(GPUMapMode.READ);
      buffer.unmap();
      quickest = Math.min(quickest, (performance.now() - startedAt) / 1000);
    }
    return quickest;
  } finally {
    device.destroy();
  }
}
