/** A cue is changed by first making it a segment of its own, whose times and line breaks then stand. */
import type { Cue } from '../cues/cues.ts';
import { breakable } from '../cues/drafts.ts';
import { withSharedTranslations } from '../cues/translation.ts';
import { lastWord, type Segment, type TimeRange, type Transcript, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { partOf } from '../segment-part.ts';
import { withJoinedTranslations } from '../translations.ts';

export type CueSegment = Segment & { readonly cue: TimeRange };

/** A transcript after a change to a cue, and the segment that the cue now is. */
export interface Pinned {
  readonly transcript: Transcript;
  readonly segment: CueSegment;
}

export function spokenRange(segment: Segment): TimeRange {
  return { startSeconds: segment.words[0].start, endSeconds: lastWord(segment).end };
}

/** The words of some lines, with a break before each line but the first. */
export function joinLines(lines: readonly (readonly Word[])[]): Word[] {
  return lines.flatMap((line, row) =>
    line.map((word, index) => {
      const breaks = row > 0 && index === 0;
      return breaks === (word.startsLine ?? false) ? word : { ...word, startsLine: breaks || undefined };
    }),
  );
}

/** A segment cut into these runs of its words. Its translations are shared out among them. */
export function cutSegment(segment: Segment, runs: readonly (readonly Word[])[]): readonly Segment[] {
  const parts = runs.map((words, index) => partOf(segment, words, index === 0, index === runs.length - 1));
  return withSharedTranslations(segment, parts);
}

/** `cue` is one of the transcript's present cues. */
export function pinCue(transcript: Transcript, cue: Cue): Pinned {
  if (cue.kept)
    return { transcript, segment: transcript.segments.find(({ id }) => id === cue.segmentId) as CueSegment };
  const own = new Set(cue.words.flat());
  const [first, last] = [[...own][0], [...own][own.size - 1]];
  const cut = transcript.segments.flatMap((segment) => {
    if (segment.words[0].start > last.end || lastWord(segment).end < first.start) return [segment];
    const words = segment.words.flatMap(breakable);
    if (!words.some((word) => own.has(word))) return [segment];
    return cutSegment(
      segment,
      runsOf(
        words.filter(({ text }) => text.trim()),
        (a, b) => own.has(a) !== own.has(b),
      ),
    );
  });
  const inside = cut.filter(({ words }) => own.has(words[0]));
  const shown = { startSeconds: cue.start, endSeconds: cue.end };
  const segment = withJoinedTranslations(inside, { ...inside[0], words: joinLines(cue.words), cue: shown });
  return { transcript: replaced({ ...transcript, segments: cut }, inside, [segment]), segment };
}

/** The transcript with `fresh` where the first of `old` was, and without the others. */
export function replaced(transcript: Transcript, old: readonly Segment[], fresh: readonly Segment[]): Transcript {
  const segments = transcript.segments.flatMap((segment) =>
    segment === old[0] ? fresh : old.includes(segment) ? [] : segment,
  );
  return { ...transcript, segments };
}

/** The time between the words before a segment and those after it, in its channel. Its own is always within that. */
export function roomOf({ segments }: Transcript, segment: Segment): TimeRange {
  const own = segments.filter(({ channel }) => channel === segment.channel);
  const index = own.indexOf(segment);
  const { startSeconds, endSeconds } = spokenRange(segment);
  return {
    startSeconds: Math.min(startSeconds, index > 0 ? lastWord(own[index - 1]).end : 0),
    endSeconds: Math.max(endSeconds, own.at(index + 1)?.words[0].start ?? Infinity),
  };
}
