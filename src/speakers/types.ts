import type { TimeRange } from '../transcript/model.ts';

export type { SpeakerCount, SpeakerRange } from '../transcript/model.ts';

/** What tells people apart within one recording, though not from one recording to the next. */
export interface Traits {
  /** The shape of the spectrum, which follows the voice, the microphone and the place in the room. */
  readonly cepstrum: Int8Array;
  /** Only differences have meaning. */
  readonly levelDb: number;
  /** The median. Absent where the speech was not voiced. */
  readonly pitchHz?: number;
}

/** The voice in a short stretch of the recording. Plain data, stored with the transcript. */
export interface Voiceprint extends TimeRange {
  /** Only its direction has meaning. */
  readonly embedding: Int8Array;
  /** The audio channel, where channels were transcribed separately. */
  readonly channel?: number;
  /** Where a stereo recording was mixed: how much louder the left was than the right, in decibels. */
  readonly balanceDb?: number;
  /** The first release stored neither this nor `overlap`. */
  readonly traits?: Traits;
  /** The probability that two people speak at once. */
  readonly overlap?: number;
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
