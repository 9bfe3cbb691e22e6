/** A passage is a run of segments whose cues are chosen together. Its borders depend only on the segments beside them. */
import { endsSentence, lastWord, type Segment } from '../model.ts';
import type { CueRules } from './limits.ts';

const LONG_PAUSE_SECONDS = 1.5;
/** A sentence shorter than this may share a cue with its neighbour. */
const BRIEF_SECONDS = 1.5;

export function isKept(segment: Segment, rules: CueRules): boolean {
  return segment.cue !== undefined && !rules.reflow;
}

function isBrief(segment: Segment): boolean {
  return lastWord(segment).end - segment.words[0].start < BRIEF_SECONDS;
}

export function separatesPassages(before: Segment, after: Segment, rules: CueRules): boolean {
  if (isKept(before, rules) || isKept(after, rules)) return true;
  if (before.language !== after.language || before.channel !== after.channel || before.position !== after.position)
    return true;
  const [last, first] = [lastWord(before), after.words[0]];
  if (last.speaker !== first.speaker || first.start - last.end >= LONG_PAUSE_SECONDS) return true;
  return endsSentence(last.text) && !isBrief(before) && !isBrief(after);
}
