/** Finds the sound that is left without words, so that the user can see where speech may be missing. */
import { lengthOf, subtract, unite, widened } from '../audio/range-sets.ts';
import { SAMPLE_RATE } from '../audio/types.ts';
import type { SpeechWindow } from '../audio/windows.ts';
import type { TimeRange, Word } from '../transcript/model.ts';
import { clipRanges, totalSeconds } from '../transcript/ranges.ts';

/** Sound with no word in it, and how much of it is not pause. */
export interface OpenGap extends TimeRange {
  soundSeconds: number;
}

/** A gap lasts 3 s with at least this much sound in it, or is shorter and holds `FULL_SECONDS` of sound. */
const LEAST_SECONDS = 3;
const LEAST_SOUND_SECONDS = 1.5;
const FULL_SECONDS = 2;
/** Sounds this close together are one gap, unless a word lies between them. */
const LONGEST_PAUSE_SECONDS = 3;
/** Word times are not exact, and a room's echo outlasts them. */
const WORD_MARGIN_SECONDS = 0.1;
const LEAST_PIECE_SECONDS = 0.15;

function isWorthMarking(gap: OpenGap): boolean {
  return gap.soundSeconds >= (lengthOf(gap) >= LEAST_SECONDS ? LEAST_SOUND_SECONDS : FULL_SECONDS);
}

/** The gaps that end in this window, and the one that may go on in the next. `before` is that of the last window. */
export function gapsIn(
  window: Pick<SpeechWindow, 'startSeconds' | 'nextSample' | 'isLast'>,
  sound: readonly TimeRange[],
  words: readonly Word[],
  before?: OpenGap,
): { gaps: TimeRange[]; openGap?: OpenGap } {
  const own = { startSeconds: window.startSeconds, endSeconds: window.nextSample / SAMPLE_RATE };
  const spoken = unite(
    words.map(({ start, end }) => widened({ startSeconds: start, endSeconds: end }, WORD_MARGIN_SECONDS)),
  );
  const reaches = (gap: TimeRange, seconds: number): boolean =>
    seconds - gap.endSeconds <= LONGEST_PAUSE_SECONDS &&
    totalSeconds(clipRanges(spoken, { startSeconds: gap.endSeconds, endSeconds: seconds })) === 0;

  const found = before ? [before] : [];
  for (const piece of subtract(clipRanges(sound, own), spoken)) {
    if (lengthOf(piece) < LEAST_PIECE_SECONDS) continue;
    const last = found.at(-1);
    if (!last || !reaches(last, piece.startSeconds)) found.push({ ...piece, soundSeconds: lengthOf(piece) });
    else
      found[found.length - 1] = {
        ...last,
        endSeconds: piece.endSeconds,
        soundSeconds: last.soundSeconds + lengthOf(piece),
      };
  }
  const last = found.at(-1);
  const openGap = last && !window.isLast && reaches(last, own.endSeconds) ? found.pop() : undefined;
  return {
    gaps: found.filter(isWorthMarking).map(({ startSeconds, endSeconds }) => ({ startSeconds, endSeconds })),
    openGap,
  };
}
