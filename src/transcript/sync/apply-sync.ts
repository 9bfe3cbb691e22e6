import { formatClock } from '../clock.ts';
import type { Segment, TimeRange, Transcript } from '../model.ts';
import { retimed, retimeSegment } from '../retime.ts';
import { runsOf } from '../runs.ts';
import { shownRange, stretchOf, type Sync } from './find-sync.ts';

/** Neighbouring segments that move alike. */
interface SyncPart {
  segments: Segment[];
  shiftSeconds?: number;
}

/** So much is transcribed at each end of each part, where a wrong offset, drift or jump shows most. */
const SAMPLE_SECONDS = 25;
const MOST_SAMPLES = 8;

function partsOf(segments: readonly Segment[], { shiftsSeconds }: Sync): SyncPart[] {
  const shifted = segments.map((segment, index) => ({ segment, shiftSeconds: shiftsSeconds[index] }));
  return runsOf(shifted, (a, b) => a.shiftSeconds !== b.shiftSeconds).map((run) => ({
    segments: run.map(({ segment }) => segment),
    shiftSeconds: run[0].shiftSeconds,
  }));
}

/** Each part with its new times. One whose scene is missing keeps its text, squeezed in where the scene would be. */
function movedParts(segments: readonly Segment[], sync: Sync): SyncPart[] {
  const stretchPercent = 100 * stretchOf(sync.rateChange);
  const parts = partsOf(segments, sync);
  const placedEdge = (index: number, edge: keyof TimeRange): number | undefined => {
    const { segments, shiftSeconds } = parts[index] ?? {};
    if (shiftSeconds === undefined) return undefined;
    const seconds = shownRange(segments.at(edge === 'startSeconds' ? 0 : -1)!)[edge];
    return Math.max(0, retimed(seconds, { stretchPercent, shiftSeconds }));
  };
  return parts.map(({ segments, shiftSeconds }, index) => {
    if (shiftSeconds !== undefined) {
      return {
        shiftSeconds,
        segments: segments.map((segment) => retimeSegment(segment, { stretchPercent, shiftSeconds })),
      };
    }
    const [from, to] = [shownRange(segments[0]).startSeconds, shownRange(segments[segments.length - 1]).endSeconds];
    const latest = placedEdge(index + 1, 'startSeconds') ?? Infinity;
    const earliest = Math.min(latest, placedEdge(index - 1, 'endSeconds') ?? 0);
    const ratio = Math.min(1, (latest - earliest) / (to - from || 1));
    const squeeze = { stretchPercent: 100 * ratio, shiftSeconds: earliest - from * ratio };
    return { segments: segments.map((segment) => retimeSegment(segment, squeeze)) };
  });
}

export function changesTimes({ rateChange, shiftsSeconds }: Sync): boolean {
  return rateChange !== undefined || shiftsSeconds.some((shift) => shift !== 0);
}

export function applySync(transcript: Transcript, sync: Sync): Transcript {
  const segments = movedParts(transcript.segments, sync)
    .flatMap((part) => part.segments)
    .sort((a, b) => a.words[0].start - b.words[0].start);
  const duration = segments.reduce(
    (latest, segment) => Math.max(latest, shownRange(segment).endSeconds),
    sync.durationSeconds,
  );
  return { ...transcript, segments, duration };
}

/** What `applySync` will do, a sentence for each change. `warnings` are those that the user should then check. */
export function describeSync(segments: readonly Segment[], sync: Sync): { changes: string[]; warnings: string[] } {
  if (!changesTimes(sync)) return { changes: ['The subtitles already fit the speech.'], warnings: [] };
  const [changes, warnings]: string[][] = [[], []];
  if (sync.rateChange) {
    const [from, to] = sync.rateChange;
    changes.push(
      `All times are stretched to ${(100 * stretchOf(sync.rateChange)).toFixed(2)}%, as from ${from} to ${to} frames a second.`,
    );
  }
  for (const { segments: moved, shiftSeconds } of movedParts(segments, sync)) {
    const cues = moved.length === 1 ? '1 cue' : `${moved.length.toLocaleString('en')} cues`;
    const clock = formatClock(shownRange(moved[0]).startSeconds);
    if (shiftSeconds === undefined)
      warnings.push(`The recording seems to lack the scene of ${cues}, whose text is squeezed in at ${clock}.`);
    else if (shiftSeconds === 0) changes.push(`From ${clock}, ${cues}: no shift.`);
    else
      changes.push(
        `From ${clock}, ${cues}: ${Math.abs(shiftSeconds).toFixed(2)} s ${shiftSeconds < 0 ? 'earlier' : 'later'}.`,
      );
  }
  return { changes, warnings };
}

function partEnds(segments: readonly Segment[], sync: Sync): number[] {
  return movedParts(segments, sync)
    .filter(({ shiftSeconds }) => shiftSeconds !== undefined)
    .flatMap(({ segments }) => [
      shownRange(segments[0]).startSeconds - 1,
      shownRange(segments[segments.length - 1]).endSeconds + 1 - SAMPLE_SECONDS,
    ]);
}

/** The stretches of the recording whose words would best refine a sync, or find one where voice activity did not. */
export function rangesToRecognise(
  segments: readonly Segment[],
  sync: Sync | undefined,
  durationSeconds: number,
): TimeRange[] {
  if (durationSeconds <= MOST_SAMPLES * SAMPLE_SECONDS) return [{ startSeconds: 0, endSeconds: durationSeconds }];
  const spread = Array.from({ length: MOST_SAMPLES }, (_, index) => (index * durationSeconds) / MOST_SAMPLES);
  const samples = (sync ? partEnds(segments, sync).slice(0, MOST_SAMPLES) : spread)
    .map((start) => Math.max(0, Math.min(start, durationSeconds - SAMPLE_SECONDS)))
    .sort((a, b) => a - b);
  return runsOf(samples, (a, b) => b > a + SAMPLE_SECONDS).map((starts) => ({
    startSeconds: starts[0],
    endSeconds: starts[starts.length - 1] + SAMPLE_SECONDS,
  }));
}
