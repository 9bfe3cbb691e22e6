import { ProblemError } from '../../problems/problem.ts';
import { noGpu } from '../../problems/webgpu.ts';
import type { WhisperNetwork } from '../../whisper/network.ts';
import { openGpuDevice } from '../../whisper/webgpu/gpu-device.ts';
import { openGraphNetwork } from '../../whisper/webgpu/graph-network.ts';
import type { WhisperWeights } from '../../whisper/weights.ts';
import { loadOnnxRuntime } from '../runtimes/onnx-runtime.in-worker.ts';
import { findGpu } from '../gpu/adapter.shared.ts';

/** Whisper on any adapter, even a software one. Once the GPU fails, every call but `dispose` rejects at once. */
export async function openWebGpuNetwork(weights: WhisperWeights): Promise<WhisperNetwork> {
  if (!(await findGpu())) throw new ProblemError(noGpu);
  return openGraphNetwork(await openGpuDevice(await loadOnnxRuntime()), weights);
}
