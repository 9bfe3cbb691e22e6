import type { TranscriptChange } from '../../workspace/platform.ts';
import type { EditOptions, Recording } from '../../workspace/recording.ts';

export type { TranscriptChange };

/** A recording that is open on screen. Its properties are reactive, and its commands throw if they are refused. */
export type OpenRecording = Recording;

/** What the editor gives to each panel and dialog beside the text. */
export interface PanelProps {
  recording: OpenRecording;
  /** `recording.edit`, but it tells the user if the recording is read-only. */
  edit: (change: TranscriptChange, options?: EditOptions) => void;
  playFrom: (seconds: number, untilSeconds?: number) => void;
}
