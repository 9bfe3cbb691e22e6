import type { Tensor } from 'onnxruntime-web';
import type { Candidates, TokenSequence } from '../network.ts';
import type { Decoder, Past } from './decoder.ts';
import { disposeAll, readFloats, type Tensors } from './graph-device.ts';

/** Forks share a past until each has moved on from it. */
interface SharedPast extends Past {
  users: number;
}

export class GraphSequence implements TokenSequence {
  #past: SharedPast;

  /** The sequence is in `open` until it is disposed. */
  constructor(
    readonly decoder: Decoder,
    readonly audio: Tensors,
    readonly open: Set<TokenSequence>,
    past: SharedPast = { ...decoder.emptyPast(), users: 0 },
  ) {
    this.#past = past;
    past.users++;
    open.add(this);
  }

  feed(tokens: readonly number[]): Promise<Float32Array> {
    return this.#advance(tokens, (logits) => readFloats(this.decoder.device, logits));
  }

  feedAndPick(tokens: readonly number[], mask: Float32Array, firstTimestamp: number): Promise<Candidates> {
    return this.#advance(tokens, (logits) => this.decoder.device.pick(logits, mask, firstTimestamp));
  }

  fork(): TokenSequence {
    return new GraphSequence(this.decoder, this.audio, this.open, this.#past);
  }

  dispose(): void {
    if (this.open.delete(this)) this.#leavePast();
  }

  async #advance<Result>(tokens: readonly number[], read: (logits: Tensor) => Promise<Result>): Promise<Result> {
    const { past, logits, queries } = await this.decoder.step(this.audio, this.#past, tokens);
    this.#leavePast();
    this.#past = { ...past, users: 1 };
    try {
      return await read(logits);
    } finally {
      disposeAll({ logits, ...queries });
    }
  }

  #leavePast(): void {
    if (--this.#past.users === 0) disposeAll(this.#past.tensors);
  }
}
