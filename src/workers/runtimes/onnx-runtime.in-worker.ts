import glueUrl from 'onnxruntime-web/ort-wasm-simd-threaded.asyncify.mjs?url';
import type { OnnxRuntime } from '../../compute/onnx-runtime.ts';
import { readAsset } from '../../storage/assets/assets.ts';

let loaded: Promise<OnnxRuntime> | undefined;

/** onnxruntime-web's WebGPU build, on one thread, from the site's own files. */
export function loadOnnxRuntime(): Promise<OnnxRuntime> {
  return (loaded ??= load().catch((error: unknown) => {
    loaded = undefined;
    throw error;
  }));
}

async function load(): Promise<OnnxRuntime> {
  const [runtime, wasmBinary] = await Promise.all([
    import('onnxruntime-web/webgpu'),
    readAsset('onnx-webgpu', 'runtime.wasm'),
  ]);
  Object.assign(runtime.env.wasm, { wasmBinary, wasmPaths: { mjs: glueUrl }, numThreads: 1 });
  runtime.env.logLevel = 'error';
  return runtime;
}
