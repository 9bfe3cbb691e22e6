import type { DecodedSlice } from './decode.ts';
import { VOICE_FRAME_SAMPLES, type AudioSlice } from './types.ts';
import type { VoiceDetector } from './voice-activity.ts';

const WARM_UP_SAMPLES = 32 * VOICE_FRAME_SAMPLES;

/**
 * Adds voice activity to the slices from the one that holds `fromSample`. Each gets a new detector, warmed on the end
 * of the slice before, so that its result does not depend on where reading began.
 */
export async function* withVoiceActivity(
  slices: AsyncIterable<DecodedSlice>,
  createDetector: () => VoiceDetector,
  fromSample: number,
): AsyncGenerator<AudioSlice> {
  let warmUp = new Float32Array(0);
  for await (const slice of slices) {
    const before = warmUp;
    warmUp = slice.samples.slice(-WARM_UP_SAMPLES);
    if (slice.startSample + slice.samples.length <= fromSample) continue;
    const detector = createDetector();
    detector.push(before);
    yield { ...slice, speech: detector.push(slice.samples) };
  }
}
