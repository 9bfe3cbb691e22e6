/** Whisper's arithmetic on one device. */
export interface WhisperNetwork {
  /** How many encoded windows it can hold at once. Their calls may overlap. */
  readonly capacity: number;
  /**
   * Runs the encoder over log-mel features laid out as [frames, melBins], for any even number of frames up to
   * twice the model's audio positions.
   */
  encode(features: Float32Array): Promise<EncodedAudio>;
  dispose(): Promise<void>;
}

export interface EncodedAudio {
  /** Half the number of feature frames. */
  readonly positions: number;
  /** Sequences that are fed side by side share one pass. Without this, each call is awaited before the next. */
  readonly batches?: boolean;
  /** An empty sequence that attends to this audio. */
  startSequence(): TokenSequence;
  /**
   * Runs `tokens` from the first position in one pass, and returns the alignment heads' cross-attention after the
   * softmax, as [alignment head, token, audio position]. A device may add the heads up into one.
   */
  attend(tokens: readonly number[]): Promise<Float32Array>;
  dispose(): void;
}

/** The decoder's cache for one line of tokens. */
export interface TokenSequence {
  /** Appends tokens in one pass and returns the logits that follow the last. They last until the sequence's next call. */
  feed(tokens: readonly number[]): Promise<Float32Array>;
  /**
   * Like `feed`, for a device from which logits are dear to read back: it adds `mask` to them and sums up those
   * below `firstTimestamp` and those from it on.
   */
  feedAndPick?(tokens: readonly number[], mask: Float32Array, firstTimestamp: number): Promise<Candidates>;
  /** A copy that goes its own way from here. */
  fork(): TokenSequence;
  dispose(): void;
}

/** The likeliest of a range of tokens. If all are ruled out, both numbers are -Infinity. */
export interface Best {
  token: number;
  logit: number;
  /** Over the whole range. */
  logSumExp: number;
}

export interface Candidates {
  text: Best;
  timestamps: Best;
}
