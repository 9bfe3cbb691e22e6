/** The sound in a window that voice activity did not take for speech, and that may be or hide speech all the same. */
import type { TimeRange } from '../transcript/model.ts';
import { burstsOf, voiceLevels } from './bursts.ts';
import { quantile } from './levels.ts';
import { unite } from './range-sets.ts';
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES } from './types.ts';
import { framesIn, type Frames } from './window-plan.ts';
import type { SpeechWindow } from './windows.ts';

/** Sound further below the window's loudest than this is breath and rustling. */
const NOTICEABLE_DB = 26;
/** Hiss and hum vary by less from frame to frame, and music and crowds by more. */
const LEAST_VARIATION_DB = 6;
/** A voice under music leaves voice activity unsure. Noise alone seldom gets this much from it. */
const UNSURE_PROBABILITY = 0.15;
const UNSURE_REACH = framesIn(1);
const LEAST_UNSURE_FRAMES = 4;

export interface OtherSound {
  /** It is well above its background. */
  standingOut: TimeRange[];
  /** That, and sound in which voice activity was unsure. */
  candidates: TimeRange[];
}

const isUnsure = (probability: number): boolean => probability >= UNSURE_PROBABILITY && probability < 0.5;

/** Whether the background is so loud that level says less about speech than voice activity's faint hints do. */
function mayHideSpeech(levels: Float32Array, bursts: readonly Frames[], probabilities: Float32Array): boolean {
  const burstFrames = bursts.reduce((sum, [start, end]) => sum + end - start, 0);
  return (
    quantile(levels, 0.95) - quantile(levels, 0.05) >= LEAST_VARIATION_DB &&
    probabilities.filter(isUnsure).length >= LEAST_UNSURE_FRAMES &&
    probabilities.filter((probability) => probability >= UNSURE_PROBABILITY).length > burstFrames
  );
}

/** Speech is included, and is for the caller to take away. */
export function soundIn({ stretch, startSeconds, probabilities }: SpeechWindow): OtherSound {
  const secondsAt = (frame: number): number =>
    startSeconds + Math.min(stretch.length, Math.max(0, frame) * VOICE_FRAME_SAMPLES) / SAMPLE_RATE;
  const rangeOf = ([start, end]: Frames): TimeRange => ({ startSeconds: secondsAt(start), endSeconds: secondsAt(end) });
  const levels = voiceLevels(stretch);
  const bursts = burstsOf(levels);
  const leastDb = quantile(levels, 0.99) - NOTICEABLE_DB;
  const standingOut = bursts.filter((burst) => quantile(levels.subarray(...burst), 0.9) >= leastDb).map(rangeOf);
  const near = mayHideSpeech(levels, bursts, probabilities)
    ? [...probabilities.keys()]
        .filter((frame) => isUnsure(probabilities[frame]))
        .map((frame) => rangeOf([frame - UNSURE_REACH, frame + UNSURE_REACH]))
    : [];
  return { standingOut, candidates: unite([...bursts.map(rangeOf), ...near]) };
}
