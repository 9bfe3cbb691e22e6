import { OnnxGraph } from '../../src/compute/onnx-graph.ts';
import { openGpuDevice } from '../../src/whisper/webgpu/gpu-device.ts';
import { openSession } from '../../src/whisper/webgpu/graph-device.ts';
import { openGraphNetwork } from '../../src/whisper/webgpu/graph-network.ts';
import { loadOnnxRuntime } from '../../src/workers/runtimes/onnx-runtime.in-worker.ts';
import { openWebGpuNetwork } from '../../src/workers/whisper/webgpu-network.in-worker.ts';
import { randomFloats, randomWeights } from '../webgpu/random-weights.ts';
import { processorDevice } from '../webgpu/reference.ts';

export { largestGap, plainCandidates } from '../webgpu/reference.ts';
export { OnnxGraph, openSession, randomFloats };

/** Heads as wide as real Whisper's, so that the same shaders run. */
const weights = randomWeights({ width: 128, vocabularySize: 1001, perChannel: true });
const runtime = () => loadOnnxRuntime();

export const featuresOf = (frames) => randomFloats(frames * 80, frames);
export const openOnGpu = () => openWebGpuNetwork(weights);
export const openOnProcessor = async () => openGraphNetwork(processorDevice(await runtime()), weights);
export const openBareDevice = async () => openGpuDevice(await runtime());
export const currentGpu = async () => (await runtime()).env.webgpu.device;
