/** Finds the speech that Whisper gave no words for. Times are seconds from the start of the audio that it heard. */
import type { TimeRange, Word } from '../transcript/model.ts';
import { clipRanges, totalSeconds } from '../transcript/ranges.ts';

/** Less speech than this without words is more often a breath, a laugh or a stretched word than a lost phrase. */
const LEAST_MISSED_SECONDS = 1.2;
/** How far a gap grows to end in a pause, where a cut clips no word. */
const REACH_SECONDS = 2;

/** A stretch to hear again, whose words will replace those numbered `from` up to `to`. */
export interface Gap extends TimeRange {
  from: number;
  to: number;
}

/** The stretches before, between and after the words that hold a phrase's worth of speech. They do not overlap. */
export function missedSpeech(words: readonly Word[], speech: readonly TimeRange[], audioSeconds: number): Gap[] {
  const between = (from: number, to: number): Gap => ({
    from,
    to,
    startSeconds: words[from - 1]?.end ?? 0,
    endSeconds: words[to]?.start ?? audioSeconds,
  });
  const runAt = (seconds: number): TimeRange | undefined =>
    speech.find((run) => run.startSeconds < seconds && seconds < run.endSeconds);

  const gaps: Gap[] = [];
  for (let index = 0; index <= words.length; index++) {
    const gap = between(index, index);
    if (totalSeconds(clipRanges(speech, gap)) < LEAST_MISSED_SECONDS) continue;
    const earliest = runAt(gap.startSeconds)?.startSeconds ?? gap.startSeconds;
    const latest = runAt(gap.endSeconds)?.endSeconds ?? gap.endSeconds;
    let [from, to] = [index, index];
    if (gap.startSeconds - earliest <= REACH_SECONDS) while (words[from - 1]?.end > earliest) from--;
    if (latest - gap.endSeconds <= REACH_SECONDS) while (words[to]?.start < latest) to++;
    // Hearing the very same audio again would get no further.
    if (to - from === words.length) [from, to] = [index, index];
    while (gaps.length > 0 && from <= gaps[gaps.length - 1].to) from = Math.min(from, gaps.pop()!.from);
    gaps.push(between(from, to));
  }
  return gaps;
}

/** The last time that a phrase's worth of speech still follows. */
export function unfinishedUntil(speech: readonly TimeRange[]): number {
  let wanted = LEAST_MISSED_SECONDS;
  for (const { startSeconds, endSeconds } of speech.toReversed()) {
    if (endSeconds - startSeconds >= wanted) return endSeconds - wanted;
    wanted -= endSeconds - startSeconds;
  }
  return 0;
}
