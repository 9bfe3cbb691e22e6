import type { ChannelChoice, MediaInfo } from '../audio/types.ts';
import type { Problem } from '../problems/problem.ts';
import type { EmbedderName, SpeakerCount, Voiceprint } from '../speakers/types.ts';
import type { ChannelRange, Device, Gap, Segment, Task, TimeRange, Transcript } from '../transcript/model.ts';
import type { Checkpoint } from './checkpoint.ts';

export type DeviceChoice = 'auto' | Device;

export type { ChannelChoice, Checkpoint };

export interface JobOptions {
  /** `tiny`, `base`, `small`, or the id of an added or imported model. */
  model: string;
  device: DeviceChoice;
  /** A language code; `auto` follows clear changes of language, and `mixed` detects it for each sentence or so. */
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
  /** All else counts as silence. For work beside a transcript, so it is never stored. */
  passages?: readonly ChannelRange[];
  /** Without one, the file's default audio track is read, unless the speech is in another. */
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

/** When another language becomes the transcript's main one, the segments so far have to name their own. */
function segmentsUnder({ segments, language }: Transcript, main: string): readonly Segment[] {
  if (!language || language === main) return segments;
  return segments.map((segment) => (segment.language ? segment : { ...segment, language }));
}

/** The transcript after an event. Segments already in it keep their identity, unless the main language changes. */
export function applyJobEvent(transcript: Transcript, event: JobEvent): Transcript {
  switch (event.type) {
    case 'opened':
      return { ...transcript, duration: event.media.durationSeconds ?? transcript.duration };
    case 'ready':
      return { ...transcript, model: event.model, device: event.device, embedder: event.embedder };
    case 'window': {
      const language = event.checkpoint.language ?? transcript.language;
      return {
        ...transcript,
        language,
        duration: Math.max(transcript.duration, event.doneSeconds),
        segments: [...segmentsUnder(transcript, language), ...event.segments],
        ...(event.gaps?.length && { gaps: [...(transcript.gaps ?? []), ...event.gaps] }),
      };
    }
    case 'done':
      return { ...transcript, duration: event.durationSeconds, timing: event.timing };
    default:
      return transcript;
  }
}
