import type { Problem } from '../problems/problem.ts';

/** Every stage after decoding works on mono audio at this rate. */
export const SAMPLE_RATE = 16_000;
/** Voice activity is judged once for each frame of this many samples. */
export const VOICE_FRAME_SAMPLES = 512;
/** A stored waveform has one byte for each this many samples. */
export const PEAK_SAMPLES = 1024;
/** Longer recordings are refused. */
export const MAX_DURATION_HOURS = 24;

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
  /** The index of the track being read. */
  track: number;
  hasVideo: boolean;
}

/** A stretch of the recording. Slices follow each other exactly, and all but the last hold whole peaks. */
export interface AudioSlice {
  startSample: number;
  /** Mono, without DC offset, at the recording's own level. */
  samples: Float32Array;
  /** The probability of speech in each voice frame, the last partial one included. */
  speech: Float32Array;
  /** Damage met in this slice. */
  warnings: Problem[];
}

export interface MediaSource {
  readonly info: MediaInfo;
  /**
   * The recording from the slice that holds `fromSample` to its end, decoded at most one slice ahead of the reader.
   * A slice's content does not depend on where reading began, so a resumed job sees what an unbroken one saw.
   * That holds for one `originSample`, where decoding starts: what lies before it is passed over quickly, by seeking.
   */
  slices(fromSample: number, originSample?: number): AsyncIterable<AudioSlice>;
  close(): void;
}
