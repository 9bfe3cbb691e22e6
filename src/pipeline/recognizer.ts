import type { Problem } from '../problems/problem.ts';
import type { Device } from '../transcript/model.ts';
import type { Recognition, RecognitionOptions, Utterance } from '../whisper/recognition/types.ts';

/** A loaded Whisper model, as jobs see it. */
export interface Recognizer {
  /** It changes if the GPU fails and the work moves to WASM. */
  readonly device: Device;
  /** How many calls it takes at once, if more than one. */
  readonly capacity?: number;
  recognize(utterance: Utterance, options: RecognitionOptions, onDraft?: (text: string) => void): Promise<Recognition>;
  /** What the user should be told since the last call, such as a change of device. */
  takeWarnings(): Problem[];
}
