import type { Task, TimeRange, Word } from '../../transcript/model.ts';

/** Times are seconds from the first sample. */
export interface Utterance {
  /** 16 kHz, at any level. */
  samples: Float32Array;
  speech: readonly TimeRange[];
}

export interface RecognitionOptions {
  /** Detected when absent. */
  language?: string;
  /** The language spoken before, which stays unless detection is clear. */
  likelyLanguage?: string;
  task: Task;
  /** Names and terms that may be spoken. */
  terms?: readonly string[];
  previousText?: string;
  /** Text that the audio is known to begin with, spaces and all. The words returned begin with it too. */
  prefix?: string;
  beamSize?: number;
  /** One pass with no second tries, for text that will be decoded again anyway. */
  hurried?: boolean;
  /** Voice activity took this sound for something else, so only convincing words are returned. */
  tentative?: boolean;
}

export interface RecognizedWord extends Word {
  /** The recognition's own, if absent. */
  readonly language?: string;
}

export interface Recognition {
  words: RecognizedWord[];
  language: string;
  /** How sure detection was of the likeliest language. */
  languageProbability: number;
  stageSeconds: Record<string, number>;
}
