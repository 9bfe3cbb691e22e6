/** Takes the weights out of a standard 8-bit Whisper export, and leaves its graphs behind. */
import { readConfig, readExportFile, type ModelConfig } from './config.ts';
import { EXPORT_FILES, type ReadExportFile } from './export-files.ts';
import { OnnxTensors } from './onnx-tensors.ts';
import type {
  Attention,
  Convolution,
  DecoderWeights,
  EncoderWeights,
  FeedForward,
  Linear,
  Norm,
  WhisperWeights,
} from './weights.ts';

export async function readWeights(read: ReadExportFile): Promise<WhisperWeights> {
  const config = await readConfig(read);
  const [encoder, decoder] = await Promise.all([
    readExportFile(read, EXPORT_FILES.encoder, (file) => readEncoder(new OnnxTensors(file), config)),
    readExportFile(read, EXPORT_FILES.decoder, (file) => readDecoder(new OnnxTensors(file), config)),
  ]);
  return { shape: config.shape, encoder, decoder };
}

function readEncoder(tensors: OnnxTensors, config: ModelConfig): EncoderWeights {
  return {
    convolutions: [convolution(tensors, 'conv1'), convolution(tensors, 'conv2')],
    positions: tensors.floats('embed_positions.weight'),
    layers: layerNames(config.encoderLayers).map((layer) => ({
      attention: attention(tensors, `${layer}.self_attn`),
      feedForward: feedForward(tensors, layer),
    })),
    norm: norm(tensors, 'layer_norm'),
  };
}

function readDecoder(tensors: OnnxTensors, config: ModelConfig): DecoderWeights {
  return {
    tokens: tensors.quantized('embed_tokens.weight'),
    positions: tensors.floats('embed_positions.weight'),
    layers: layerNames(config.decoderLayers).map((layer) => ({
      attention: attention(tensors, `${layer}.self_attn`),
      crossAttention: attention(tensors, `${layer}.encoder_attn`),
      feedForward: feedForward(tensors, layer),
    })),
    norm: norm(tensors, 'layer_norm'),
  };
}

function layerNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `layers.${index}`);
}

function attention(tensors: OnnxTensors, name: string): Attention {
  return {
    norm: norm(tensors, `${name}_layer_norm`),
    query: linear(tensors, `${name}.q_proj`),
    key: { weight: tensors.quantized(`${name}.k_proj.weight`) },
    value: linear(tensors, `${name}.v_proj`),
    output: linear(tensors, `${name}.out_proj`),
  };
}

function feedForward(tensors: OnnxTensors, layer: string): FeedForward {
  return {
    norm: norm(tensors, `${layer}.final_layer_norm`),
    expand: linear(tensors, `${layer}.fc1`),
    contract: linear(tensors, `${layer}.fc2`),
  };
}

function linear(tensors: OnnxTensors, name: string): Linear {
  return { weight: tensors.quantized(`${name}.weight`), bias: tensors.floats(`${name}.bias`) };
}

function convolution(tensors: OnnxTensors, name: string): Convolution {
  return { weight: tensors.floats(`${name}.weight`), bias: tensors.floats(`${name}.bias`) };
}

function norm(tensors: OnnxTensors, name: string): Norm {
  return { gain: tensors.floats(`${name}.weight`), bias: tensors.floats(`${name}.bias`) };
}
