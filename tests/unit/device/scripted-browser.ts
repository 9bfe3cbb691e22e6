/** A browser whose adapter, locks and localStorage the test controls. */
import { vi } from 'vitest';

export const HARDWARE = { vendor: 'example', architecture: 'gpu', isFallbackAdapter: false };
export const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

export function scriptBrowser() {
  const stored = new Map();
  const held = new Set();
  const window = new EventTarget();
  const browser = { stored, held, window, adapter: HARDWARE, readBackSeconds: 0.001 };
  const device = {
    createBuffer: () => ({ mapAsync: () => sleep(browser.readBackSeconds), unmap() {} }),
    createCommandEncoder: () => ({ clearBuffer() {}, finish() {} }),
    queue: { submit() {} },
    destroy() {},
  };
  vi.stubGlobal('GPUBufferUsage', {});
  vi.stubGlobal('GPUMapMode', {});
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
  vi.stubGlobal('localStorage', { getItem: (key) => stored.get(key), setItem: (key, value) => stored.set(key, value) });
  vi.stubGlobal('navigator', {
    userAgent: 'Chrome/140.0',
    gpu: {
      requestAdapter: async () => browser.adapter && { info: browser.adapter, requestDevice: async () => device },
    },
    locks: {
      request: async (name, work) => (held.add(name), await work(), held.delete(name)),
      query: async () => ({ held: [...held].map((name) => ({ name })) }),
    },
  });
  return browser;
}
