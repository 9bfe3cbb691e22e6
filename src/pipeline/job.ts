import type { MediaInfo } from '../audio/types.ts';
import type { Problem } from '../problems/problem.ts';
import type { EmbedderName, SpeakerCount, Voiceprint } from '../speakers/types.ts';
import type { Device, Gap, Segment, Task, TimeRange, Transcript, Word } from '../transcript/model.ts';

export type DeviceChoice = 'auto' | Device;

/** `auto` separates channels that carry different people. A number is one channel alone, counted from 0. */
export type ChannelChoice = 'auto' | 'mix' | 'separate' | number;

export interface JobOptions {
  /** `tiny`, `base`, `small`, or the id of an added or imported model. */
  model: string;
  device: DeviceChoice;
  /** A language code; `auto` detects it once, and `mixed` for each window. */
  language: string;
  task: Task;
  speakers: 'off' | SpeakerCount;
  /** Without one, the best that the site has is used. A resumed job names the one that it began with. */
  embedder?: EmbedderName;
  /** Names and terms, given to Whisper as a prompt. */
  vocabulary: string[];
  /** Whole-word corrections made to the result. */
  replacements: { from: string; to: string }[];
  /** Give each window the text before it as a prompt. */
  usePreviousText: boolean;
  /** 1 is greedy decoding. */
  beamSize: number;
  range?: TimeRange;
  /** Without one, the file's default audio track is read. */
  audioTrack?: number;
  /** `auto` if absent. */
  channels?: ChannelChoice;
  /** With `off`, voice activity detection skips nothing: Whisper gets all the audio. `on` if absent. */
  vad?: 'on' | 'off';
}

export const DEFAULT_JOB_OPTIONS: JobOptions = {
  model: 'base',
  device: 'auto',
  language: 'auto',
  task: 'transcribe',
  speakers: 'auto',
  vocabulary: [],
  replacements: [],
  usePreviousText: false,
  beamSize: 1,
};

/** All that a job needs to go on after a window and end as an unbroken run would. Plain data, for storing. */
export interface Checkpoint {
  version: 1;
  nextSample: number;
  language?: string;
  /** Detection was sure of `language`, over enough speech. */
  languageSettled?: boolean;
  /** The last words before `nextSample`, for context and to keep times rising. */
  previousWords: Word[];
  /** Words from the part that the next window overlaps, held back until the two are merged. */
  heldWords: Word[];
}

export type JobEvent =
  | { type: 'opened'; media: MediaInfo }
  /** Only while something is fetched for the first time. */
  | { type: 'download'; loadedBytes: number; totalBytes: number }
  /** The models are ready. Sent again if the job moves to another device. */
  | { type: 'ready'; model: string; device: Device; embedder?: string }
  /** Untimed text of the window being decoded, which the next `window` event replaces. */
  | { type: 'draft'; text: string }
  /** Part of the waveform: as `peaksOf` gives it, from peak number `startIndex`. */
  | { type: 'peaks'; startIndex: number; peaks: Uint8Array }
  /** Final text, to be appended and stored together with the checkpoint. Silence gives these too, with no segments. */
  | {
      type: 'window';
      segments: Segment[];
      gaps?: Gap[];
      voiceprints: Voiceprint[];
      doneSeconds: number;
      checkpoint: Checkpoint;
    }
  | { type: 'warning'; problem: Problem }
  | {
      type: 'done';
      durationSeconds: number;
      timing: NonNullable<Transcript['timing']>;
      /** Where the time went. Stages overlap, so these add up to more than the whole. */
      stageSeconds: Record<string, number>;
    };

/** The transcript after an event. Segments already in it keep their identity. */
export function applyJobEvent(transcript: Transcript, event: JobEvent): Transcript {
  switch (event.type) {
    case 'opened':
      return { ...transcript, duration: event.media.durationSeconds ?? transcript.duration };
    case 'ready':
      return { ...transcript, model: event.model, device: event.device, embedder: event.embedder };
    case 'window':
      return {
        ...transcript,
        language: event.checkpoint.language ?? transcript.language,
        duration: Math.max(transcript.duration, event.doneSeconds),
        segments: [...transcript.segments, ...event.segments],
        ...(event.gaps?.length && { gaps: [...(transcript.gaps ?? []), ...event.gaps] }),
      };
    case 'done':
      return { ...transcript, duration: event.durationSeconds, timing: event.timing };
    default:
      return transcript;
  }
}
