import { decibels, sumOf } from '../audio/levels.ts';
import { SAMPLE_RATE } from '../audio/types.ts';
import { framesIn } from '../audio/window-plan.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import type { Voiceprint, VoiceprintMaker } from '../speakers/types.ts';
import type { TimeRange } from '../transcript/model.ts';
import { clipRanges } from '../transcript/ranges.ts';

function balanceOf({ sidePowers, startSeconds }: SpeechWindow, range: TimeRange): Pick<Voiceprint, 'balanceDb'> {
  if (sidePowers[0].length === 0) return {};
  const [from, to] = [range.startSeconds, range.endSeconds].map((seconds) => framesIn(seconds - startSeconds));
  const [left, right] = sidePowers.map((powers) => decibels(sumOf(powers.subarray(Math.max(0, from), to + 1))));
  return { balanceDb: Math.round(10 * (left - right)) / 10 };
}

/** The voiceprints of a window's speech, less what the next window has again. */
export async function voicesIn(
  window: SpeechWindow,
  voices: VoiceprintMaker,
  channel: Pick<Voiceprint, 'channel'> = {},
): Promise<Voiceprint[]> {
  const { stretch, startSeconds, speech, nextSample } = window;
  const own = clipRanges(speech, { startSeconds, endSeconds: nextSample / SAMPLE_RATE });
  const voiceprints = own.length > 0 ? await voices.embed(stretch, startSeconds, own) : [];
  return voiceprints.map((voiceprint) => ({ ...voiceprint, ...channel, ...balanceOf(window, voiceprint) }));
}
