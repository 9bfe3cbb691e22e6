import { wordsOf, type Transcript, type Word } from '../../transcript/model.ts';
import { speakingCount } from '../edits.ts';
import { recognise, type RememberedVoice } from '../remembered.ts';
import type { SpeakerCount, Voiceprint } from '../types.ts';
import { applyPeople } from './apply-people.ts';
import { MOST_SPEAKERS, type findPeople } from './find-people.ts';
import { matchPeople } from './identities.ts';
import { labelWords } from './label-words.ts';
import { observe } from './observations.ts';
import type { People } from './people.ts';

/** How many people more than were asked for may be tried, to make up for the user's merges. */
const MOST_MERGED = 4;

/** Words that the user gave to someone count as a person only if that someone had no others: if not, it was a merge. */
function peopleTold(before: readonly Word[], after: readonly Word[]): number {
  const speakersOf = (words: readonly Word[], pinned?: true): Set<string | undefined> =>
    new Set(words.filter((word) => word.speakerPinned === pinned).map((word) => word.speaker));
  const hadOthers = speakersOf(before);
  return new Set([...speakersOf(after), ...[...speakersOf(before, true)].filter((id) => !hadOthers.has(id))]).size;
}

/** Notes the number that was asked for, and the other one if it was a close call. */
function withCounts(
  transcript: Transcript,
  speakerCount: SpeakerCount,
  { voices, countMayDifferBy }: People,
): Transcript {
  const isOpen = countMayDifferBy !== undefined && speakingCount(transcript) === voices.length;
  const closeCall = isOpen ? { found: voices.length, other: voices.length + countMayDifferBy } : undefined;
  return { ...transcript, speakerCount, speakerCloseCall: closeCall };
}

export interface GroupingRequest {
  transcript: Transcript;
  voiceprints: readonly Voiceprint[];
  count: SpeakerCount;
  remembered: readonly RememberedVoice[];
}

/** Finds a transcript's people with `find`, and returns the change, which also suits the transcript after later edits. */
export async function planGrouping(
  { transcript, voiceprints, count, remembered }: GroupingRequest,
  find: (...problem: Parameters<typeof findPeople>) => Promise<People>,
): Promise<(transcript: Transcript) => Transcript> {
  const words = wordsOf(transcript.segments);
  const observations = observe(transcript.segments, voiceprints);
  const { min, max } = count === 'auto' ? { min: 1, max: MOST_SPEAKERS } : count;
  const mayHaveMerged = min > 1 && words.some((word) => word.speakerPinned);
  for (let least = min; ; least++) {
    const people = await find(observations, { min: least, max: Math.max(least, max) }, transcript.embedder);
    const names = recognise(people.voices, remembered, transcript.embedder);
    const change = (latest: Transcript): Transcript => {
      const labels = labelWords(latest.segments, observations, people, least);
      const ids = matchPeople(latest, labels.labels, names);
      return withCounts(applyPeople(latest, { ...labels, observations, ids, names }), count, people);
    };
    if (!mayHaveMerged || least === min + MOST_MERGED || peopleTold(words, wordsOf(change(transcript).segments)) >= min)
      return change;
  }
}
