import type { InferenceSession, Tensor } from 'onnxruntime-web';
import type { DecoderWeights, WhisperShape } from '../weights.ts';
import { run, type GraphDevice, type Tensors } from './graph-device.ts';

/** The keys and values of the tokens so far, under the names of the decoder's inputs. Never changed once made. */
export interface Past {
  length: number;
  tensors: Tensors;
}

export interface Step {
  past: Past;
  logits: Tensor;
  queries: Tensors;
}

/** One pass of the decoder graph, with its inputs made and its outputs sorted. */
export class Decoder {
  readonly #embedding: Pick<DecoderWeights, 'tokens' | 'positions'>;
  readonly #layers: number[];

  constructor(
    readonly device: GraphDevice,
    readonly session: InferenceSession,
    readonly shape: WhisperShape,
    { tokens, positions, layers }: DecoderWeights,
  ) {
    // A copy, because a view would keep the whole model file in memory.
    this.#embedding = { tokens: { ...tokens, data: tokens.data.slice() }, positions };
    this.#layers = [...layers.keys()];
  }

  emptyPast(): Past {
    const { decoderHeads, width } = this.shape;
    const empty = (): Tensor =>
      new this.device.runtime.Tensor('float32', [], [1, decoderHeads, 0, width / decoderHeads]);
    return { length: 0, tensors: { ...this.#perLayer('pastKeys', empty), ...this.#perLayer('pastValues', empty) } };
  }

  async step(audio: Tensors, past: Past, tokens: readonly number[]): Promise<Step> {
    const { Tensor } = this.device.runtime;
    const length = past.length + tokens.length;
    if (length > this.shape.textPositions) throw new RangeError(`The decoder has no position for token ${length}.`);
    const results = await run(this.device, this.session, {
      ...audio,
      ...past.tensors,
      embeddings: new Tensor('float32', this.#embed(tokens, past.length), [1, tokens.length, this.shape.width]),
      lastIndex: new Tensor('int32', [length - 1]),
      length: new Tensor('int32', [length]),
    });
    const tensors = {
      ...this.#perLayer('pastKeys', (layer) => results[`keys${layer}`]),
      ...this.#perLayer('pastValues', (layer) => results[`values${layer}`]),
    };
    const queries = this.#perLayer('queries', (layer) => results[`queries${layer}`]);
    return { past: { length, tensors }, logits: results.logits, queries };
  }

  #perLayer(name: string, tensor: (layer: number) => Tensor): Tensors {
    return Object.fromEntries(this.#layers.map((layer) => [name + layer, tensor(layer)]));
  }

  /** A row for each token is less to upload than the GPU would spend on dispatches to look it up. */
  #embed(ids: readonly number[], firstPosition: number): Float32Array {
    const { width } = this.shape;
    const { tokens, positions } = this.#embedding;
    const rows = positions.slice(firstPosition * width, (firstPosition + ids.length) * width);
    ids.forEach((id, row) => {
      for (let channel = 0; channel < width; channel++) {
        rows[row * width + channel] += (tokens.data[id * width + channel] - tokens.zeroPoint[0]) * tokens.scale[0];
      }
    });
    return rows;
  }
}
