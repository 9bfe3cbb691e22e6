import type { Stopwatch } from '../compute/stopwatch.ts';
import type { WhisperNetwork } from './network.ts';
import type { EncodeText } from './text-encoder.ts';
import type { Vocabulary } from './vocabulary.ts';
import type { WhisperShape } from './weights.ts';

/** A loaded model on one device. */
export interface WhisperModel {
  shape: WhisperShape;
  vocabulary: Vocabulary;
  network: WhisperNetwork;
  encodeText: EncodeText;
  /** One for all the recognitions that are under way, since they take turns on the device. */
  stopwatch: Stopwatch;
}
