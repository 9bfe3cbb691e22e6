/** Where speech can be cut without cutting a word. */
import type { TimeRange } from '../transcript/model.ts';
import { voiceLevels } from './bursts.ts';
import { quantile } from './levels.ts';
import { lengthOf, subtract, unite } from './range-sets.ts';
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES } from './types.ts';

const FRAME_SECONDS = VOICE_FRAME_SAMPLES / SAMPLE_RATE;
/** Below the loudest speech. */
const QUIET_DB = 30;
/** The silence within a word, before a p or a t, is shorter. */
const LEAST_PAUSE_SECONDS = 0.09;

/** The runs of speech, cut also at the short breaks that voice activity bridges. */
export function cutAtBreaks(samples: Float32Array, speech: readonly TimeRange[]): TimeRange[] {
  const levels = voiceLevels(samples);
  const quietDb = quantile(levels, 0.95) - QUIET_DB;
  const quiet = [...levels.keys()]
    .filter((frame) => levels[frame] < quietDb)
    .map((frame) => ({ startSeconds: frame * FRAME_SECONDS, endSeconds: (frame + 1) * FRAME_SECONDS }));
  const breaks = unite(quiet, FRAME_SECONDS / 2).filter((range) => lengthOf(range) >= LEAST_PAUSE_SECONDS);
  return subtract(speech, breaks).filter((run) => lengthOf(run) >= LEAST_PAUSE_SECONDS);
}
