import type { Segment } from '../model.ts';
import { runsOf } from '../runs.ts';
import { draftsOf } from './drafts.ts';
import type { CueRules } from './limits.ts';
import { lastWord, separatesPassages } from './passages.ts';
import { fitTimes } from './timing.ts';

export interface Cue {
  readonly start: number;
  readonly end: number;
  /** The original's lines, then those of its translation. */
  readonly lines: readonly string[];
  /** The id of each line's speaker. They differ only in an imported cue. */
  readonly lineSpeakers: readonly (string | undefined)[];
  /** The id of the first line's speaker. */
  readonly speaker?: string;
  readonly charactersPerSecond: number;
  readonly tooFast: boolean;
}

/** Subtitles for the segments, in order. Imported cues stay as they were, unless the rules say to re-flow them. */
export function cuesOf(segments: readonly Segment[], rules: CueRules): Cue[] {
  const passages = runsOf(segments, (before, after) => separatesPassages(before, after, rules));
  const drafts = passages.flatMap((passage, index) => {
    const previous = passages[index - 1]?.at(-1);
    return draftsOf(passage, previous && lastWord(previous), rules);
  });
  fitTimes(drafts);
  return drafts.map(({ start, end, lines, lineSpeakers, width, limits }) => {
    const charactersPerSecond = width / Math.max(end - start, 0.001);
    const tooFast = charactersPerSecond > limits.charactersPerSecond;
    return { start, end, lines, lineSpeakers, speaker: lineSpeakers[0], charactersPerSecond, tooFast };
  });
}

/** Passages to lay out on each side of the one wanted, since a cue's times depend on its neighbours'. */
const CONTEXT_PASSAGES = 3;

/** The cue on screen at a moment. It looks only at nearby segments, so it is cheap in a long transcript. */
export function cueAt(segments: readonly Segment[], seconds: number, rules: CueRules): Cue | undefined {
  const here = segments.findLastIndex((segment) => segment.words[0].start <= seconds);
  const reach = (step: 1 | -1): number => {
    let index = Math.max(0, here);
    for (let borders = 0; segments[index + step]; index += step) {
      const first = Math.min(index, index + step);
      if (separatesPassages(segments[first], segments[first + 1], rules) && ++borders > CONTEXT_PASSAGES) break;
    }
    return index;
  };
  const nearby = cuesOf(segments.slice(reach(-1), reach(1) + 1), rules);
  return nearby.findLast((cue) => cue.start <= seconds && seconds < cue.end);
}
