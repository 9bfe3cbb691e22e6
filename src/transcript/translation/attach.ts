/** Makes a track of subtitles that were translated elsewhere. */
import { shareText } from '../cues/translation.ts';
import { lastWord, textOf, type Segment, type TimeRange, type Transcript } from '../model.ts';
import { joinTexts, putTranslation, translatedAs } from '../translations.ts';
import { singleLine } from '../writing.ts';

export interface Attached {
  transcript: Transcript;
  /** How many of the cues are shown while nothing of the original is. Each went to the nearest segment. */
  strayCount: number;
}

/** Of the shorter of a cue and a segment. Less is a difference in timing, and not text in common. */
const LEAST_SHARED = 0.4;

const rangeOf = (segment: Segment): TimeRange =>
  segment.cue ?? { startSeconds: segment.words[0].start, endSeconds: lastWord(segment).end };
const secondsOf = (range: TimeRange): number => range.endSeconds - range.startSeconds;
/** Negative for the pause between them. */
const overlapSeconds = (a: TimeRange, b: TimeRange): number =>
  Math.min(a.endSeconds, b.endSeconds) - Math.max(a.startSeconds, b.startSeconds);

/** Each cue goes to the segments that it is shown over. It replaces any track in that language. */
export function attachTrack(transcript: Transcript, language: string, cues: readonly Segment[]): Attached {
  const ranges = transcript.segments.map(rangeOf);
  const texts = new Map<number, string[]>();
  let strayCount = 0;
  for (const cue of cues) {
    const shown = rangeOf(cue);
    const overlaps = ranges.map((range) => overlapSeconds(range, shown));
    const misfit = (at: number): number =>
      Math.abs(ranges[at].startSeconds - shown.startSeconds) + Math.abs(ranges[at].endSeconds - shown.endSeconds);
    let nearest = 0;
    const shared: number[] = [];
    overlaps.forEach((seconds, at) => {
      if (seconds > overlaps[nearest]) nearest = at;
      if (seconds > 0 && seconds >= LEAST_SHARED * Math.min(secondsOf(shown), secondsOf(ranges[at]))) shared.push(at);
    });
    if (!(overlaps[nearest] > 0)) strayCount++;
    // Where two cues are on screen at once, the one with the same times is the original.
    const twins = shared.filter((at) => misfit(at) < 0.01);
    const twin = twins.find((at) => !texts.has(at)) ?? twins.at(0);
    const homes = twin !== undefined ? [twin] : shared.length > 0 ? shared : [nearest];
    const weights = homes.map((at) => overlaps[at]);
    shareText(singleLine(textOf(cue.words)), language, weights).forEach((share, index) =>
      texts.set(homes[index], [...(texts.get(homes[index]) ?? []), share]),
    );
  }
  const segments = transcript.segments.map((segment, at) =>
    texts.has(at)
      ? translatedAs(segment, language, joinTexts(texts.get(at)!))
      : putTranslation(segment, language, undefined),
  );
  return { transcript: { ...transcript, segments }, strayCount };
}
