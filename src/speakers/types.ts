import type { TimeRange } from '../transcript/model.ts';

/** How many people to find. An exact number has `min` equal to `max`. */
export type SpeakerCount = 'auto' | { min: number; max: number };

/** The voice heard in a short stretch of the recording. Plain data, stored with the transcript. */
export interface Voiceprint extends TimeRange {
  /** Only its direction has meaning. */
  readonly embedding: Int8Array;
  /** The audio channel, where channels were transcribed separately. */
  readonly channel?: number;
  /** Where a stereo recording was mixed: how much louder the left was than the right, in decibels. */
  readonly balanceDb?: number;
}

/** Turns speech into voiceprints. Either model, on either device. */
export interface VoiceprintMaker {
  /** Which embedder this is. Only voiceprints from the same one can be compared. */
  readonly name: string;
  /**
   * Voiceprints that cover `speech` in one stretch of 16 kHz audio, about a Whisper window long.
   * All times are the recording's; `samples` begins at `startSeconds`.
   */
  embed(samples: Float32Array, startSeconds: number, speech: readonly TimeRange[]): Promise<Voiceprint[]>;
}

/** Each is also the id of its bundle. A model whose embeddings differ from today's needs a new name. */
export type EmbedderName = 'x-vector' | 'whisper-stem';
