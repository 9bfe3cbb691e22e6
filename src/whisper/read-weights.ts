/** Takes the weights out of a standard 8-bit Whisper model, and leaves its graphs behind. */
import { readConfig, type ModelConfig } from './config.ts';
import { MODEL_FILES, type ReadModelFile } from './model-files.ts';
import { OnnxTensors } from './onnx-tensors.ts';
import { readModelFile } from './read-model-file.ts';
import type {
  Attention,
  Convolution,
  DecoderWeights,
  EncoderWeights,
  FeedForward,
  Linear,
  Norm,
  QuantizedMatrix,
  WhisperWeights,
} from './weights.ts';

export async function readWeights(read: ReadModelFile): Promise<WhisperWeights> {
  const config = await readConfig(read);
  const layersOf = (file: Uint8Array): LayerReader => new LayerReader(new OnnxTensors(file), config.shape.width);
  const [encoder, decoder] = await Promise.all([
    readModelFile(read, MODEL_FILES.encoder, (file) => readEncoder(layersOf(file), config)),
    readModelFile(read, MODEL_FILES.decoder, (file) => readDecoder(layersOf(file), config)),
  ]);
  return { shape: config.shape, encoder, decoder };
}

function readEncoder(reader: LayerReader, { shape, encoder }: ModelConfig): EncoderWeights {
  return {
    convolutions: [reader.convolution('conv1', shape.melBins), reader.convolution('conv2', shape.width)],
    positions: reader.positions(shape.audioPositions),
    layers: layerNames(encoder.layers).map((layer) => ({
      attention: reader.attention(`${layer}.self_attn`),
      feedForward: reader.feedForward(layer, encoder.hiddenWidth),
    })),
    norm: reader.norm('layer_norm'),
  };
}

function readDecoder(reader: LayerReader, { shape, decoder }: ModelConfig): DecoderWeights {
  return {
    tokens: reader.tokens(shape.vocabularySize),
    positions: reader.positions(shape.textPositions),
    layers: layerNames(decoder.layers).map((layer) => ({
      attention: reader.attention(`${layer}.self_attn`),
      crossAttention: reader.attention(`${layer}.encoder_attn`),
      feedForward: reader.feedForward(layer, decoder.hiddenWidth),
    })),
    norm: reader.norm('layer_norm'),
  };
}

function layerNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `layers.${index}`);
}

class LayerReader {
  constructor(
    private readonly tensors: OnnxTensors,
    private readonly width: number,
  ) {}

  tokens(count: number): QuantizedMatrix {
    const { tensors, width } = this;
    return tensors.quantized(tensors.tableName('embed_tokens.weight', count, width), count, width, 1);
  }

  positions(count: number): Float32Array {
    const { tensors, width } = this;
    return tensors.floats(tensors.tableName('embed_positions.weight', count, width), count, width);
  }

  attention(name: string): Attention {
    const { tensors, width } = this;
    return {
      norm: this.norm(`${name}_layer_norm`),
      query: this.linear(`${name}.q_proj`, width, width),
      key: { weight: tensors.quantized(`${name}.k_proj.weight`, width, width, width) },
      value: this.linear(`${name}.v_proj`, width, width),
      output: this.linear(`${name}.out_proj`, width, width),
    };
  }

  feedForward(layer: string, hiddenWidth: number): FeedForward {
    return {
      norm: this.norm(`${layer}.final_layer_norm`),
      expand: this.linear(`${layer}.fc1`, this.width, hiddenWidth),
      contract: this.linear(`${layer}.fc2`, hiddenWidth, this.width),
    };
  }

  convolution(name: string, inputs: number): Convolution {
    const { tensors, width } = this;
    return { weight: tensors.floats(`${name}.weight`, width, inputs * 3), bias: tensors.floats(`${name}.bias`, width) };
  }

  norm(name: string): Norm {
    const { tensors, width } = this;
    return { gain: tensors.floats(`${name}.weight`, width), bias: tensors.floats(`${name}.bias`, width) };
  }

  private linear(name: string, inputs: number, outputs: number): Linear {
    const weight = this.tensors.quantized(`${name}.weight`, inputs, outputs, outputs);
    return { weight, bias: this.tensors.floats(`${name}.bias`, outputs) };
  }
}
