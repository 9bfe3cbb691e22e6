/** Mends what needs no change of wording. Only kept cues are touched: Sotto's own are already as good as it can make them. */
import { roundToMilliseconds } from '../clock.ts';
import { cuesOf, type Cue } from '../cues/cues.ts';
import { faultsOf, rivalOf } from '../cues/faults.ts';
import { layOut } from '../cues/layout.ts';
import type { CueRules } from '../cues/limits.ts';
import { sameItems, type Segment, type Transcript } from '../model.ts';
import { runsOf } from '../runs.ts';
import { cutCue, rebroken, withLabel } from './cue-list.ts';
import { joinLines, type CueSegment } from './pin.ts';

/** A longer overlap was probably meant. */
const TRIMMED_OVERLAP_SECONDS = 0.5;
/** How much earlier a cue may come, if there is no time after it. */
const LEAD_IN_SECONDS = 0.25;

type Fix = (segment: CueSegment, cues: readonly Cue[], index: number) => readonly Segment[];

/** Breaks the lines afresh, or else cuts the cue into several. */
const fixText: Fix = (segment, cues, index) => {
  const cue = cues[index];
  const kinds = faultsOf(cues, index).map(({ kind }) => kind);
  if (!kinds.some((kind) => kind === 'wide' || kind === 'lines' || kind === 'long')) return [segment];
  const words = cue.words.flat();
  const turns = runsOf(words, (a, b) => a.speaker !== b.speaker);
  const whole = turns.length === 1 && !kinds.includes('long') ? rebroken(words, cue, cue.label) : undefined;
  const runs = whole
    ? [whole]
    : turns
        .flatMap((turn, at) => layOut(withLabel(turn, at === 0 ? cue.label : ''), cue.limits, cue.language))
        .map((lines) => joinLines(lines.map((line) => line.map(({ own }) => own))));
  return runs.length === 1 && sameItems(runs[0], words) ? [segment] : cutCue(segment, runs, cue.limits.gapSeconds);
};

/** Lengthens a cue into the blank around it, or shortens it. */
const fixTimes: Fix = (segment, cues, index) => {
  const { start, end, limits, width, channel } = cues[index];
  if (faultsOf(cues, index).length === 0) return [segment];
  const neededSeconds = Math.min(
    limits.maxSeconds,
    Math.max(limits.minSeconds, width / limits.charactersPerSecond + 0.001),
  );
  const next = rivalOf(cues, index)?.start ?? cues.slice(index + 1).find((cue) => cue.start >= end)?.start ?? Infinity;
  const latest =
    end - next > TRIMMED_OVERLAP_SECONDS || next - limits.gapSeconds <= start ? end : next - limits.gapSeconds;
  const endSeconds = roundToMilliseconds(
    Math.min(latest, start + limits.maxSeconds, Math.max(end, start + neededSeconds)),
  );
  // The cue before may be lengthening too, so this leaves it all that it could need.
  const before = cues.findLast((cue, at) => at < index && cue.channel === channel);
  const taken = before
    ? Math.max(
        before.end,
        before.start + Math.max(limits.minSeconds, before.width / limits.charactersPerSecond + 0.001),
      ) + limits.gapSeconds
    : 0;
  const wanted = endSeconds - neededSeconds;
  const startSeconds =
    wanted >= Math.max(taken, start - LEAD_IN_SECONDS) ? roundToMilliseconds(Math.min(start, wanted)) : start;
  return startSeconds === start && endSeconds === end ? [segment] : [{ ...segment, cue: { startSeconds, endSeconds } }];
};

function applyFix(transcript: Transcript, rules: CueRules, fix: Fix): Transcript {
  const cues = cuesOf(transcript.segments, rules);
  const indexes = new Map(cues.map(({ segmentId }, index) => [segmentId, index]));
  const segments = transcript.segments.flatMap((segment) => {
    const index = indexes.get(segment.id);
    return index === undefined ? segment : fix(segment as CueSegment, cues, index);
  });
  return sameItems(segments, transcript.segments) ? transcript : { ...transcript, segments };
}

export function fixCues(transcript: Transcript, rules: CueRules): Transcript {
  return applyFix(applyFix(transcript, rules, fixText), rules, fixTimes);
}
