import type { GraphDevice } from '../../src/whisper/webgpu/graph-device.ts';

/** What `feedAndPick` should make of some logits, worked out plainly. */
export function plainCandidates(logits: Float32Array, mask: Float32Array, firstTimestamp: number) {
  const masked = logits.map((logit, token) => logit + mask[token]);
  function best(start: number, end: number) {
    const range = [...masked.subarray(start, end)];
    const logit = range.reduce((a, b) => Math.max(a, b));
    const sum = range.reduce((total, value) => total + Math.exp(value - logit), 0);
    return {
      token: start + range.indexOf(logit),
      logit,
      logSumExp: logit === -Infinity ? logit : logit + Math.log(sum),
    };
  }
  return { text: best(0, firstTimestamp), timestamps: best(firstTimestamp, masked.length) };
}

/** onnxruntime's WASM provider, which runs the same graphs as the GPU. */
export function processorDevice(runtime: GraphDevice['runtime']): GraphDevice {
  return {
    runtime,
    sessionOptions: { executionProviders: ['wasm'] },
    guard: (work) => work(),
    pick: async (logits, mask, firstTimestamp) => plainCandidates(logits.data as Float32Array, mask, firstTimestamp),
    async close(sessions) {
      for (const session of sessions) await session.release();
    },
  };
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) return Infinity;
  return Array.from(a).reduce((gap, value, at) => Math.max(gap, Math.abs(value - b[at])), 0);
}
