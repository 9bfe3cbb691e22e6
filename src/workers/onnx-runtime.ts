import wasmGlueUrl from 'onnxruntime-web/ort-wasm-simd-threaded.mjs?url';
import webGpuGlueUrl from 'onnxruntime-web/ort-wasm-simd-threaded.asyncify.mjs?url';
import type { OnnxRuntime } from '../compute/onnx-runtime.ts';
import { readAsset } from '../storage/assets/assets.ts';
import type { Device } from '../transcript/model.ts';

const BUILDS = {
  wasm: { glueUrl: wasmGlueUrl, load: () => import('onnxruntime-web/wasm') },
  webgpu: { glueUrl: webGpuGlueUrl, load: () => import('onnxruntime-web/webgpu') },
};

const loaded = new Map<Device, Promise<OnnxRuntime>>();

/** onnxruntime-web on one thread, from the site's own files. The `webgpu` build also runs `wasm` sessions. */
export function loadOnnxRuntime(device: Device): Promise<OnnxRuntime> {
  const runtime = loaded.get(device) ?? load(device);
  loaded.set(device, runtime);
  runtime.catch(() => loaded.delete(device));
  return runtime;
}

async function load(device: Device): Promise<OnnxRuntime> {
  const build = BUILDS[device];
  const [runtime, wasmBinary] = await Promise.all([build.load(), readAsset(`onnx-${device}`, 'runtime.wasm')]);
  Object.assign(runtime.env.wasm, { wasmBinary, wasmPaths: { mjs: build.glueUrl }, numThreads: 1 });
  runtime.env.logLevel = 'error';
  return runtime;
}
