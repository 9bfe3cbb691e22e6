/** What the browser tells of its GPU. Pages and workers can both ask. */
export interface GpuInfo {
  /** Vendor and architecture, as far as the browser gives them away. */
  name: string;
  /** A software adapter gives right answers, far more slowly than WASM. */
  isSoftware: boolean;
}

/** Not every browser flags these as fallback adapters. */
const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i;

export async function findGpu(): Promise<GpuInfo | undefined> {
  // The same request as onnxruntime's, so that it is the same adapter on a machine with two.
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
  if (!adapter) return undefined;
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const name = [vendor, architecture, description].filter(Boolean).join(' ');
  return { name, isSoftware: isFallbackAdapter || SOFTWARE_NAMES.test(name) };
}
