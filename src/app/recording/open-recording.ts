import type { JobOptions } from '../../pipeline/job.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import type { Transcript } from '../../transcript/model.ts';

/** Returns the changed transcript. Segments that it does not touch keep their identity. */
export type TranscriptChange = (transcript: Transcript) => Transcript;

/** A library item that is open on screen. Its properties are reactive. */
export interface OpenRecording {
  readonly id: string;
  readonly title: string;
  /** Replaced whole on every change, whether an edit or the job's next window. */
  readonly transcript: Transcript;
  /** Absent when it was not kept and the user has not pointed to it again. */
  readonly media: File | undefined;
  /** The waveform so far: one byte for each PEAK_SAMPLES samples. */
  readonly peaks: Uint8Array;
  /** The options that it was transcribed with. */
  readonly options: JobOptions;
  /** A job is still appending segments. */
  readonly transcribing: boolean;
  /** Another tab is editing it. */
  readonly readOnly: boolean;
  /** Changes the transcript and saves it at once. */
  update(change: TranscriptChange): void;
  /** Stores part of the waveform, from peak number `startIndex`. */
  addPeaks(startIndex: number, peaks: Uint8Array): void;
  voiceprints(): Promise<Voiceprint[]>;
  /** Replaces all of them. */
  saveVoiceprints(voiceprints: Voiceprint[]): Promise<void>;
}

/** What the editor gives to each panel and dialog beside the text. */
export interface PanelProps {
  recording: OpenRecording;
  /** Like `recording.update`, as one step that the user can undo. */
  edit: (change: TranscriptChange) => void;
  playFrom: (seconds: number) => void;
}
