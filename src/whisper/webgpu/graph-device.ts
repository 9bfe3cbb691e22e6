import type { InferenceSession, Tensor } from 'onnxruntime-web';
import type { OnnxGraph } from '../../compute/onnx-graph.ts';
import type { OnnxRuntime } from '../../compute/onnx-runtime.ts';
import type { Candidates } from '../network.ts';

export type Tensors = Record<string, Tensor>;

/** Where the graphs run: a GPU in the app, and onnxruntime's WASM provider in unit tests. */
export interface GraphDevice {
  runtime: OnnxRuntime;
  sessionOptions: InferenceSession.SessionOptions;
  /** Does some work on the device, and rejects as soon as the device fails. */
  guard<Result>(work: () => Promise<Result>): Promise<Result>;
  pick(logits: Tensor, mask: Float32Array, firstTimestamp: number): Promise<Candidates>;
  /** Releases the sessions and then the device. It succeeds even if the device has failed. */
  close(sessions: InferenceSession[]): Promise<void>;
}

export function openSession(device: GraphDevice, graph: OnnxGraph): Promise<InferenceSession> {
  const options = { ...device.sessionOptions, externalData: graph.externalData };
  return device.guard(() => device.runtime.InferenceSession.create(graph.toBytes(), options));
}

/** Runs a session on the inputs that it needs of those `available`. The results stay on the device. */
export function run(device: GraphDevice, session: InferenceSession, available: Tensors): Promise<Tensors> {
  return device.guard(() => session.run(Object.fromEntries(session.inputNames.map((name) => [name, available[name]]))));
}

export function readFloats(device: GraphDevice, tensor: Tensor): Promise<Float32Array> {
  return device.guard(() => tensor.getData() as Promise<Float32Array>);
}

export function disposeAll(tensors: Tensors): void {
  for (const tensor of Object.values(tensors)) {
    try {
      tensor.dispose();
    } catch {
      // It was being read back when the device failed. That failure is the one to report, and its buffer went with it.
    }
  }
}
