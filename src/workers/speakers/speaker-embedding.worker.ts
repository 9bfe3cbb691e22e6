import { createVoiceprintMaker, MODEL_FILE } from '../../speakers/embedding/embedder.ts';
import type { OpenNetwork } from '../../speakers/embedding/layers.ts';
import { wasmNetworks } from '../../speakers/embedding/wasm-network.ts';
import { whisperStem } from '../../speakers/embedding/whisper-stem.ts';
import { xVector } from '../../speakers/embedding/x-vector.ts';
import type { EmbedderName, Voiceprint, VoiceprintMaker } from '../../speakers/types.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import type { Device } from '../../transcript/model.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { compileKernels } from '../runtimes/kernels.in-worker.ts';

const EMBEDDERS = { 'x-vector': xVector, 'whisper-stem': whisperStem };

async function networksOn(device: Device): Promise<OpenNetwork> {
  if (device === 'wasm') return wasmNetworks(await compileKernels());
  const [{ graphNetworks }, { openGpuDevice }, { loadOnnxRuntime }] = await Promise.all([
    import('../../speakers/embedding/graph-network.ts'),
    import('../../whisper/webgpu/gpu-device.ts'),
    import('../runtimes/onnx-runtime.in-worker.ts'),
  ]);
  return graphNetworks(await openGpuDevice(await loadOnnxRuntime()));
}

let maker: VoiceprintMaker;

const api = {
  async load(name: EmbedderName, device: Device): Promise<void> {
    const [modelFile, openNetwork] = await Promise.all([readAsset(name, MODEL_FILE), networksOn(device)]);
    maker = await createVoiceprintMaker(EMBEDDERS[name], modelFile, openNetwork);
  },
  embed: (...stretch: Parameters<VoiceprintMaker['embed']>): Promise<Voiceprint[]> => maker.embed(...stretch),
};
export type EmbeddingApi = typeof api;

expose(api);
