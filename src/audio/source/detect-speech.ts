/** Voice activity for a slice of a file, where there is time to look twice. */
import { burstsOf, voiceLevels } from '../bursts.ts';
import { joinFloats } from '../slice-buffer.ts';
import { VOICE_FRAME_SAMPLES } from '../types.ts';
import type { VoiceDetector } from '../voice-activity.ts';
import { framesIn, speechRuns, type Frames } from '../window-plan.ts';

const LEAST_REJECTED = framesIn(0.25);
/** A new detector starts this long before the sound, and runs for at most `RETRY_FRAMES` of it. */
const LEAD_FRAMES = framesIn(0.2);
const RETRY_FRAMES = framesIn(2);
/** A new detector is readier to take music for speech, so it has to be this sure, for this long. */
const SURE_PROBABILITY = 0.8;
const LEAST_SURE_FRAMES = 4;

/** The parts of the bursts that were not taken for speech, in pieces short enough for one try each. */
function rejectedSound(samples: Float32Array, speech: Float32Array): Frames[] {
  const pieces: Frames[] = [];
  for (const [from, to] of burstsOf(voiceLevels(samples))) {
    for (let start = from, end: number; start < to; start = Math.max(end, start + 1)) {
      for (end = start; end < to && end - start < RETRY_FRAMES && speech[end] < 0.5;) end++;
      if (end - start >= LEAST_REJECTED) pieces.push([start, end]);
    }
  }
  return pieces;
}

/**
 * The probability of speech in each frame of `samples`, which follow `before`. After long noise or silence, Silero's
 * memory makes it miss the first seconds of even loud speech. So a new detector tries the sound that it rejected.
 */
export function detectSpeech(
  createDetector: () => VoiceDetector,
  samples: Float32Array,
  before: Float32Array = new Float32Array(0),
): Float32Array {
  const detector = createDetector();
  detector.push(before);
  const speech = detector.push(samples);
  for (const [start, end] of rejectedSound(samples, speech)) {
    const from = Math.max(-before.length / VOICE_FRAME_SAMPLES, start - LEAD_FRAMES);
    const lead = before.subarray(before.length + from * VOICE_FRAME_SAMPLES);
    const own = samples.subarray(Math.max(0, from) * VOICE_FRAME_SAMPLES, (end + LEAD_FRAMES) * VOICE_FRAME_SAMPLES);
    const again = createDetector().push(joinFloats([lead, own]));
    for (const [first, last] of speechRuns(again)) {
      if (again.subarray(first, last).filter((value) => value >= SURE_PROBABILITY).length < LEAST_SURE_FRAMES) continue;
      for (let frame = Math.max(first, -from); frame < last; frame++)
        speech[from + frame] = Math.max(speech[from + frame], again[frame]);
    }
  }
  return speech;
}
