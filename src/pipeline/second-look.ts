/** Voice activity misses far, laughing and sung speech, and speech under music. What it left out goes to Whisper too. */
import { lengthOf, subtract, unite, widened } from '../audio/range-sets.ts';
import { SAMPLE_RATE } from '../audio/types.ts';
import type { SpeechWindow, WindowPart } from '../audio/windows.ts';
import type { TimeRange } from '../transcript/model.ts';
import { clipRanges, totalSeconds } from '../transcript/ranges.ts';

/** The shortest word. */
const LEAST_SECONDS = 0.25;
const MARGIN_SECONDS = 0.32;
const LONGEST_KEPT_PAUSE_SECONDS = 1;
const MOST_SECONDS = 30;

/** The `candidates` that lie outside the window's spans, in parts that each fit the encoder. */
export function secondLooks(window: SpeechWindow, candidates: readonly TimeRange[]): WindowPart[] {
  const own = { startSeconds: window.startSeconds, endSeconds: window.nextSample / SAMPLE_RATE };
  const sound = subtract(clipRanges(candidates, own), window.spans).filter((range) => lengthOf(range) >= LEAST_SECONDS);
  const padded = unite(
    sound.map((range) => widened(range, MARGIN_SECONDS)),
    LONGEST_KEPT_PAUSE_SECONDS,
  );
  const parts: TimeRange[][] = [];
  for (const span of subtract(clipRanges(padded, own), window.spans)) {
    const count = Math.ceil(lengthOf(span) / MOST_SECONDS);
    for (let index = 0; index < count; index++) {
      const [startSeconds, endSeconds] = [index, index + 1].map(
        (edge) => span.startSeconds + (edge * lengthOf(span)) / count,
      );
      const last = parts.at(-1);
      if (last && totalSeconds(last) + endSeconds - startSeconds <= MOST_SECONDS)
        last.push({ startSeconds, endSeconds });
      else parts.push([{ startSeconds, endSeconds }]);
    }
  }
  return parts.map((spans) => ({ ...window, spans, speech: sound }));
}
