import type { InferenceSession } from 'onnxruntime-web';
import { OnnxGraph } from '../../compute/onnx-graph.ts';
import type { OnnxRuntime } from '../../compute/onnx-runtime.ts';
import { ProblemError } from '../../problems/problem.ts';
import { gpuFailed } from '../../problems/webgpu.ts';
import { CandidatePicker } from './candidate-picker.ts';
import type { GraphDevice } from './graph-device.ts';

const MIN_SUBGROUP_LANES = 8;
const SESSION_OPTIONS: InferenceSession.SessionOptions = {
  // The guard hears of errors, so no run has to wait for its own.
  executionProviders: [{ name: 'webgpu', validationMode: 'wgpuOnly' }],
  preferredOutputLocation: 'gpu-buffer',
  // A graph that would quietly run an operator on the processor fails to load instead.
  extra: { session: { disable_cpu_ep_fallback: '1' } },
};

export async function openGpuDevice(runtime: OnnxRuntime): Promise<GraphDevice> {
  // onnxruntime makes its GPU device for its first session and destroys it with the last. This one brackets the rest.
  const graph = new OnnxGraph('anchor');
  graph.output('output', graph.node('Neg', [graph.input('input', 'float32', [1])]), 'float32');
  const anchor = await withoutNarrowSubgroups(() => runtime.InferenceSession.create(graph.toBytes(), SESSION_OPTIONS));
  const gpu = await runtime.env.webgpu.device;
  const guard = failureGuard(gpu);
  const picker = new CandidatePicker(gpu);
  return {
    runtime,
    sessionOptions: SESSION_OPTIONS,
    guard,
    pick: (logits, mask, firstTimestamp) => guard(() => picker.pick(logits.gpuBuffer, mask, firstTimestamp)),
    async close(sessions) {
      picker.dispose();
      try {
        for (const session of [...sessions, anchor]) await guard(() => session.release());
      } catch {
        // The runtime may be stuck in a run that will never end. This frees the buffers without it.
        gpu.destroy();
      }
    },
  };
}

/**
 * onnxruntime's attention gives wrong answers with subgroups of under 8 lanes, and has a sound path for devices with
 * none. It has no option for that, and cannot keep outputs on a device that is made for it, so its request is edited.
 */
async function withoutNarrowSubgroups<Result>(makeDevice: () => Promise<Result>): Promise<Result> {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = function (this: GPUAdapter, request) {
    const isWide = (this.info.subgroupMinSize ?? 0) >= MIN_SUBGROUP_LANES;
    const requiredFeatures = [...(request?.requiredFeatures ?? [])].filter((name) => isWide || !/subgroup/.test(name));
    return requestDevice.call(this, { ...request, requiredFeatures });
  };
  try {
    return await makeDevice();
  } catch (error) {
    throw new ProblemError(gpuFailed(messageOf(error)), { cause: error });
  } finally {
    GPUAdapter.prototype.requestDevice = requestDevice;
  }
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** WebGPU reports faults on the side, while the work that met them never ends or gives zeros. */
function failureGuard(gpu: GPUDevice): GraphDevice['guard'] {
  const pending = new Set<(error: ProblemError) => void>();
  let failure: ProblemError | undefined;
  function fail(detail: string): void {
    failure ??= new ProblemError(gpuFailed(detail));
    for (const reject of pending) reject(failure);
  }
  void gpu.lost.then(({ message }) => fail(message || 'the device was lost'));
  gpu.addEventListener('uncapturederror', ({ error }) => fail(error.message));

  return (work) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      pending.add(reject);
      void work()
        .then(resolve, (error: unknown) => fail(messageOf(error)))
        .finally(() => pending.delete(reject));
    });
}
