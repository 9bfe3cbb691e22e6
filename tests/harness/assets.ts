export * from '../../src/storage/assets/assets.ts';
export * from '../../src/storage/assets/manage.ts';
export { loadOnnxRuntime } from '../../src/workers/onnx-runtime.ts';
