import { inOrderOfStarts } from '../channels.ts';
import { lastWord, sameItems, type Segment } from '../model.ts';
import { runsOf } from '../runs.ts';
import { draftsOf, type Draft } from './drafts.ts';
import type { CueRules } from './limits.ts';
import { separatesPassages } from './passages.ts';
import { fitTimes } from './timing.ts';

export interface Cue extends Draft {
  /** The id of the first line's speaker. */
  readonly speaker?: string;
  readonly charactersPerSecond: number;
  readonly tooFast: boolean;
}

interface KnownDrafts {
  passage: readonly Segment[];
  previousSpeaker: string | undefined;
  rules: CueRules;
  drafts: Draft[];
}

// The cue editor asks again after every key. These keep that quick, and let it compare cues by identity.
const draftsFromSegment = new WeakMap<Segment, KnownDrafts>();
const cueOfDraft = new WeakMap<Draft, Cue>();

function cachedDrafts(passage: readonly Segment[], previousSpeaker: string | undefined, rules: CueRules): Draft[] {
  const known = draftsFromSegment.get(passage[0]);
  if (known?.rules === rules && known.previousSpeaker === previousSpeaker && sameItems(known.passage, passage)) {
    return known.drafts;
  }
  const drafts = draftsOf(passage, previousSpeaker, rules);
  draftsFromSegment.set(passage[0], { passage, previousSpeaker, rules, drafts });
  return drafts;
}

/** The text of some drafts as a passage again. */
function passageOf(drafts: readonly Draft[], { id, language, channel, position }: Segment): Segment[] {
  return drafts
    .map(({ words, translations }) => ({ id, language, channel, position, words: words.flat(), translations }))
    .filter(({ words }) => words.length > 0);
}

/** Where another channel cuts in, the rest of a passage is set again after it, since it needs its speaker's name anew. */
function draftsInOrder(passages: (readonly Segment[])[], rules: CueRules): Draft[] {
  const waiting = passages.reverse();
  const drafts: Draft[] = [];
  for (let passage; (passage = waiting.pop());) {
    const own = cachedDrafts(passage, drafts.at(-1)?.lineSpeakers.at(-1), rules);
    const next = waiting.at(-1)?.[0];
    const cutsIn = next && next.channel !== passage[0].channel ? next.words[0].start : Infinity;
    const cut = own.findIndex(({ start }) => start > cutsIn && start > own[0].start);
    for (const draft of cut < 0 ? own : own.slice(0, cut)) drafts.push(draft);
    const rest = cut < 0 ? [] : passageOf(own.slice(cut), passage[0]);
    if (rest.length === 0) continue;
    const { channel, words } = rest[0];
    const before = waiting.findLastIndex(
      ([other]) => other.channel === channel || other.words[0].start >= words[0].start,
    );
    waiting.splice(before + 1, 0, rest);
  }
  return drafts;
}

function toCue(draft: Draft, start: number, end: number): Cue {
  const known = cueOfDraft.get(draft);
  if (known?.start === start && known.end === end) return known;
  const charactersPerSecond = draft.width / Math.max(end - start, 0.001);
  const tooFast = charactersPerSecond > draft.limits.charactersPerSecond;
  const cue = { ...draft, start, end, speaker: draft.lineSpeakers[0], charactersPerSecond, tooFast };
  cueOfDraft.set(draft, cue);
  return cue;
}

/** Subtitles for the segments, in order. Kept cues stay as they were, unless the rules say to re-flow them. */
export function cuesOf(segments: readonly Segment[], rules: CueRules): Cue[] {
  const passages = runsOf(inOrderOfStarts(segments), (before, after) => separatesPassages(before, after, rules));
  const drafts = draftsInOrder(passages, rules);
  return fitTimes(drafts).map(({ startSeconds, endSeconds }, index) => toCue(drafts[index], startSeconds, endSeconds));
}

/** Passages to lay out on each side of those wanted, since a cue's times depend on its neighbours'. */
const CONTEXT_PASSAGES = 3;

/** The cues on screen at a moment. It lays out only nearby segments, so it is cheap in a long transcript. */
export function cuesAt(segments: readonly Segment[], seconds: number, rules: CueRules): Cue[] {
  const last = segments.findLastIndex(({ cue, words }) => (cue?.startSeconds ?? words[0].start) <= seconds);
  const first = segments.findIndex((segment) => (segment.cue?.endSeconds ?? lastWord(segment).end) > seconds);
  const reach = (from: number, step: 1 | -1): number => {
    let index = Math.max(0, from);
    for (let borders = 0; segments[index + step]; index += step) {
      const before = Math.min(index, index + step);
      if (separatesPassages(segments[before], segments[before + 1], rules) && ++borders > CONTEXT_PASSAGES) break;
    }
    return index;
  };
  const nearby = segments.slice(reach(first < 0 ? last : Math.min(first, last), -1), reach(last, 1) + 1);
  return cuesOf(nearby, rules).filter((cue) => cue.start <= seconds && seconds < cue.end);
}
