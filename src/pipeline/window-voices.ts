import { SAMPLE_RATE } from '../audio/types.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import type { Voiceprint, VoiceprintMaker } from '../speakers/types.ts';
import { clipRanges } from '../transcript/ranges.ts';

/** The voiceprints of a window's speech, less what the next window hears again. */
export async function voicesIn(window: SpeechWindow, voices: VoiceprintMaker): Promise<Voiceprint[]> {
  const { stretch, startSeconds, speech, nextSample } = window;
  const own = clipRanges(speech, { startSeconds, endSeconds: nextSample / SAMPLE_RATE });
  return own.length > 0 ? voices.embed(stretch, startSeconds, own) : [];
}
