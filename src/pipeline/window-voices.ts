import { decibels, sumOf } from '../audio/levels.ts';
import { lengthOf, subtract, unite } from '../audio/range-sets.ts';
import { SAMPLE_RATE } from '../audio/types.ts';
import { framesIn } from '../audio/window-plan.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import type { Voiceprint, VoiceprintMaker } from '../speakers/types.ts';
import type { TimeRange, Word } from '../transcript/model.ts';
import { clipRanges } from '../transcript/ranges.ts';

/** Words this close together are one phrase. */
const PHRASE_PAUSE_SECONDS = 0.3;
/** Less of a phrase than this beyond the speech is only the error in its times. */
const LEAST_FAINT_SECONDS = 0.4;

/** The phrases that Whisper found where voice activity found no speech. */
export function faintSpeech({ speech }: SpeechWindow, words: readonly Word[]): TimeRange[] {
  const phrases = unite(
    words.map(({ start, end }) => ({ startSeconds: start, endSeconds: end })),
    PHRASE_PAUSE_SECONDS,
  );
  return subtract(phrases, speech).filter((range) => lengthOf(range) >= LEAST_FAINT_SECONDS);
}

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
