/** Changes to which cues there are. */
import { channelField } from '../channels.ts';
import { roundToMilliseconds } from '../clock.ts';
import type { Cue } from '../cues/cues.ts';
import { layOutLines } from '../cues/layout.ts';
import { lastWord, newSegmentId, type Segment, type Transcript, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { withJoinedTranslations } from '../translations.ts';
import { BRIEFEST_CUE_SECONDS } from './cue-times.ts';
import { cutSegment, joinLines, pinCue, replaced, type CueSegment, type Pinned } from './pin.ts';

export const NEW_CUE_TEXT = '…';
const NEW_CUE_SECONDS = { usual: 2, least: 0.2 };

/** The words as they are laid out: with the name that opens the cue joined to the first. */
export function withLabel(words: readonly Word[], label: string): (Word & { own: Word })[] {
  return words.map((own, index) => ({
    ...own,
    own,
    text: index === 0 && label ? ` ${label} ${own.text.trim()}` : own.text,
  }));
}

/** The words on the best lines within the cue's limits, if there are such. Each of several speakers has one line. */
export function rebroken(words: readonly Word[], { limits, language }: Cue, label = ''): Word[] | undefined {
  const turns = runsOf(words, (a, b) => a.speaker !== b.speaker);
  if (turns.length > 1) return joinLines(turns);
  const lines = layOutLines(withLabel(words, label), limits, language);
  return lines && joinLines(lines.map((line) => line.map(({ own }) => own)));
}

/** A kept cue cut into these runs of its words, each shown until just before the next. */
export function cutCue(segment: CueSegment, runs: readonly (readonly Word[])[], gapSeconds: number): CueSegment[] {
  const { startSeconds, endSeconds } = segment.cue;
  const least = Math.min(BRIEFEST_CUE_SECONDS, (endSeconds - startSeconds) / runs.length);
  let reached = startSeconds - least;
  const starts = runs.map(([word], index) => {
    const latest = endSeconds - least * (runs.length - index);
    return (reached = index === 0 ? startSeconds : Math.max(reached + least, Math.min(word.start, latest)));
  });
  return cutSegment(segment, runs).map((part, index) => {
    const end = index + 1 < runs.length ? Math.max(starts[index] + least, starts[index + 1] - gapSeconds) : endSeconds;
    return { ...part, cue: { startSeconds: roundToMilliseconds(starts[index]), endSeconds: roundToMilliseconds(end) } };
  });
}

/** Cuts a cue before its word numbered `at`, and gives the second part. */
export function splitCue(transcript: Transcript, cue: Cue, at: number): Pinned {
  const pinned = pinCue(transcript, cue);
  const words = joinLines(cue.words);
  const runs = [words.slice(0, at), words.slice(at)].map((run, index) => {
    return rebroken(run, cue, index === 0 ? cue.label : '') ?? [{ ...run[0], startsLine: undefined }, ...run.slice(1)];
  });
  const parts = cutCue(pinned.segment, runs, cue.limits.gapSeconds);
  return { transcript: replaced(pinned.transcript, [pinned.segment], parts), segment: parts[1] };
}

/** `next` follows `cue` in its channel. */
export function mergeCues(transcript: Transcript, cue: Cue, next: Cue): Pinned {
  const first = pinCue(transcript, cue);
  const second = pinCue(first.transcript, next);
  const both = [first.segment, second.segment];
  const segment = withJoinedTranslations(both, {
    ...first.segment,
    words:
      rebroken(
        [cue, next].flatMap(({ words }) => words.flat()),
        cue,
        cue.label,
      ) ?? joinLines([...cue.words, ...next.words]),
    cue: { startSeconds: cue.start, endSeconds: Math.max(cue.end, next.end) },
  });
  return { transcript: replaced(second.transcript, both, [segment]), segment };
}

export function deleteCue(transcript: Transcript, cue: Cue): Transcript {
  const pinned = pinCue(transcript, cue);
  return replaced(pinned.transcript, [pinned.segment], []);
}

/** Adds a cue at a moment, or straight after the cue that is shown then. Gives nothing if there is no room. */
export function addCue(transcript: Transcript, cues: readonly Cue[], seconds: number): Pinned | undefined {
  const before = cues.findLast(({ start }) => start <= seconds);
  const { channel, speaker, limits } = before ?? cues.at(0) ?? {};
  const after = cues.find((cue) => cue.start > seconds && cue.channel === channel);
  const gapSeconds = limits?.gapSeconds ?? 0;
  // A sentence that runs on past the new cue is cut there.
  const pinned = before && pinCue(transcript, before);
  const following = Math.min(after?.start ?? Infinity, after?.words.flat().at(0)?.start ?? Infinity);
  const start = roundToMilliseconds(
    Math.max(seconds, pinned ? Math.max(before.end + gapSeconds, lastWord(pinned.segment).end) : 0),
  );
  const end = roundToMilliseconds(Math.min(start + NEW_CUE_SECONDS.usual, following - gapSeconds));
  if (end - start < NEW_CUE_SECONDS.least) return undefined;
  const word: Word = { text: ` ${NEW_CUE_TEXT}`, start, end, probability: 1, ...(speaker && { speaker }) };
  const segment = {
    id: newSegmentId(),
    ...channelField(channel),
    words: [word],
    cue: { startSeconds: start, endSeconds: end },
  };
  const segments: readonly Segment[] = pinned
    ? replaced(pinned.transcript, [pinned.segment], [pinned.segment, segment]).segments
    : [segment, ...transcript.segments];
  return { transcript: { ...transcript, segments, duration: Math.max(transcript.duration, end) }, segment };
}
