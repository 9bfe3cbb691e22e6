/**
 * Where committed audio can be dropped. Some always stays, and its words are forced on the next pass: so a cut that is
 * a little off costs nothing, and the new words are decoded in context.
 */
import { endsSentence, type Task, type Word } from '../../transcript/model.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import type { Excerpt } from './speech-buffer.ts';

interface Lengths {
  /** Shorter audio is not cut. */
  ample: number;
  /** Longer audio is cut even where there is no pause. */
  long: number;
  /** No more than this is ever left. */
  most: number;
  /** Committed speech to leave. */
  context: number;
}

/** In seconds. A translation's word times are loose and its order is another, so it keeps more. */
const LENGTHS: Record<Task, Lengths> = {
  transcribe: { ample: 7, long: 10, most: 13, context: 2 },
  translate: { ample: 10, long: 14, most: 16, context: 4 },
};

/** So much speech after the last word means that the model takes the forced words for all there is. */
const STALLED_SECONDS = 2.5;
const CLEAR_PAUSE_SECONDS = 0.5;
const LEAST_GOOD_MERIT = 0.3;

function meritOfCut(before: Word, after: Word): number {
  const punctuation = endsSentence(before.text) ? 1 : /\p{P}$/u.test(before.text) ? 0.4 : 0;
  return punctuation + Math.min(1, (after.start - before.end) / CLEAR_PAUSE_SECONDS);
}

/** The time before which the excerpt is no longer needed. `kept` are the committed words that it holds. */
export function cutSeconds(excerpt: Excerpt, kept: readonly Word[], tentative: readonly Word[], task: Task): number {
  const { startSeconds, endSeconds, speech } = excerpt;
  const { ample, long, most, context } = LENGTHS[task];
  const earliest = Math.max(startSeconds, endSeconds - most);
  const committedUntil = kept.at(-1)?.end;
  if (committedUntil === undefined) return earliest;

  const wordless = totalSeconds(clipRanges(speech, { startSeconds: committedUntil, endSeconds }));
  if (tentative.length === 0 && wordless > STALLED_SECONDS) return Math.max(earliest, committedUntil);
  if (endSeconds - startSeconds < ample) return earliest;

  let best = { seconds: earliest, merit: endSeconds - startSeconds < long ? LEAST_GOOD_MERIT : 0 };
  for (const [index, after] of kept.slice(1).entries()) {
    const before = kept[index];
    const seconds = Math.max((before.end + after.start) / 2, after.start - CLEAR_PAUSE_SECONDS);
    const merit = meritOfCut(before, after);
    if (seconds >= earliest && committedUntil - after.start >= context && merit >= best.merit)
      best = { seconds, merit };
  }
  return best.seconds;
}
