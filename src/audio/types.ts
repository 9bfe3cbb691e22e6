import type { Problem } from '../problems/problem.ts';

/** Every stage after decoding works on mono audio at this rate. */
export const SAMPLE_RATE = 16_000;
/** Voice activity is judged once for each frame of this many samples. */
export const VOICE_FRAME_SAMPLES = 512;
/** A stored waveform has one byte for each this many samples. */
export const PEAK_SAMPLES = 1024;
/** Longer recordings are refused. */
export const MAX_DURATION_HOURS = 24;

/** In place of a track's index: every track at once, each as one channel. */
export const ALL_TRACKS = -1;

/** `auto` separates channels that carry different people. A number is one channel alone, counted from 0. */
export type ChannelChoice = 'auto' | 'mix' | 'separate' | number;

/** How a track's channels are read. Plain data: a job's checkpoint holds it. */
export type ChannelLayout =
  | { type: 'mix' }
  | { type: 'single'; channel: number }
  | {
      type: 'separate';
      /** The channels of a group carry one sound. They are mixed, and go by the first one's number. */
      groups: number[][];
      crosstalk: Crosstalk[];
    };

/** One group's speech, picked up by another group's microphone. */
export interface Crosstalk {
  /** Places in `groups`. */
  from: number;
  to: number;
  /** Where `from` is louder than `to` by this much, `to` holds nothing of its own. */
  marginDb: number;
  /** How many voice frames later it arrives, as a telephone line's echo does. */
  delayFrames: number;
}

export interface AudioTrack {
  /** Counted from 0 among the file's audio tracks. */
  index: number;
  language?: string;
  title?: string;
  channels: number;
}

export interface MediaInfo {
  /** Absent when the container does not say. The decoded length is the true one. */
  durationSeconds?: number;
  tracks: AudioTrack[];
  /** The index of the track being read, or `ALL_TRACKS`. */
  track: number;
  hasVideo: boolean;
}

export interface Sound {
  /** Mono, without DC offset, at the recording's own level. */
  samples: Float32Array;
  /** The probability of speech in each voice frame, the last partial one included. */
  speech: Float32Array;
}

/** A stretch of the recording. Slices follow each other exactly, and all but the last hold whole peaks. */
export interface AudioSlice extends Sound {
  startSample: number;
  /** One for each group, where channels are separate. The slice's own sound is then their mix. */
  separate?: Sound[];
  /** The left's and the right's power in each voice frame, where stereo was mixed. */
  sidePowers?: [Float32Array, Float32Array];
  /** Damage met in this slice. */
  warnings: Problem[];
}

export interface MediaSource {
  readonly info: MediaInfo;
  /** Mixed if absent. */
  readonly layout?: ChannelLayout;
  /** What the user should know of the track and the channels that were chosen. */
  readonly warnings?: Problem[];
  /**
   * The recording from the slice that holds `fromSample` to its end, decoded at most one slice ahead of the reader.
   * A slice's content does not depend on where reading began, so a resumed job sees what an unbroken one saw.
   * That holds for one `originSample`, where decoding starts: what lies before it is passed over quickly, by seeking.
   */
  slices(fromSample: number, originSample?: number): AsyncIterable<AudioSlice>;
  close(): void;
}
