import type { Transcript } from '../../transcript/model.ts';
import type { OpenRecording } from '../recording/open-recording.ts';

/** The title and the transcript are as they may be exported. The recording is only for its media. */
export interface CopyProps {
  recording: OpenRecording;
  title: string;
  transcript: Transcript;
}
