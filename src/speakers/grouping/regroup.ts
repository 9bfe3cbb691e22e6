import { wordsOf, type Transcript, type Word } from '../../transcript/model.ts';
import { mapWords } from '../edits.ts';
import { hasGivenName, isNameTaken, newSpeaker } from '../names.ts';
import { recognise, type RememberedVoice } from '../remembered.ts';
import type { SpeakerCount, Voiceprint } from '../types.ts';
import { MOST_SPEAKERS, type findPeople, type People } from './find-people.ts';
import { heardIn, type Heard } from './heard.ts';
import { matchPeople, withAnchor } from './identities.ts';
import { labelWords } from './label-words.ts';
import { calibrationOf } from './voice.ts';

/** How many people more than were asked for may be tried, to make up for the user's merges. */
const MOST_MERGED = 4;

interface Grouping {
  times: Pick<Heard, 'starts' | 'ends'>;
  people: People;
  /** The fewest people that the user asked for. */
  least: number;
  /** The remembered name of each person who was recognised. */
  names: ReadonlyMap<number, string>;
}

/** Gives every word a speaker. Text, given names and words that the user gave to someone stay as they are. */
function regroup(transcript: Transcript, { times, people, least, names }: Grouping): Transcript {
  const words = wordsOf(transcript.segments);
  const labels = labelWords(words, times, people, least);
  const ids = matchPeople(words, labels, transcript.speakers, names);
  let speakers = [...transcript.speakers];
  const newIds = words.map((word, index) => {
    if (word.speakerPinned && word.speaker) return word.speaker;
    if (!ids.has(labels[index])) {
      speakers.push(newSpeaker(speakers));
      ids.set(labels[index], speakers[speakers.length - 1].id);
    }
    return ids.get(labels[index])!;
  });

  const speaking = new Set(newIds);
  speakers = speakers
    .map((speaker) => withAnchor(speaker, words, newIds))
    .filter((speaker) => speaking.has(speaker.id) || speaker.lastHeard);
  for (const [person, name] of names) {
    if (isNameTaken(speakers, name)) continue;
    speakers = speakers.map((speaker) =>
      speaker.id === ids.get(person) && !hasGivenName(speaker) ? { ...speaker, name } : speaker,
    );
  }
  return mapWords({ ...transcript, speakers }, (word, index) =>
    word.speaker === newIds[index] ? word : { ...word, speaker: newIds[index] },
  );
}

/** Words that the user gave to someone count as a person only if that someone had no others: if not, it was a merge. */
function peopleTold(before: readonly Word[], after: readonly Word[]): number {
  const speakersOf = (words: readonly Word[], pinned?: true): Set<string | undefined> =>
    new Set(words.filter((word) => word.speakerPinned === pinned).map((word) => word.speaker));
  const hadOthers = speakersOf(before);
  return new Set([...speakersOf(after), ...[...speakersOf(before, true)].filter((id) => !hadOthers.has(id))]).size;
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
  const heard = heardIn(words, voiceprints);
  const { min, max } = count === 'auto' ? { min: 1, max: MOST_SPEAKERS } : count;
  const mayHaveMerged = min > 1 && words.some((word) => word.speakerPinned);
  for (let least = min; ; least++) {
    const people = await find(heard, { min: least, max: Math.max(least, max) }, calibrationOf(transcript.embedder));
    const grouping = { times: heard, people, least, names: recognise(people.voices, remembered, transcript.embedder) };
    const change = (latest: Transcript): Transcript => regroup(latest, grouping);
    if (!mayHaveMerged || least === min + MOST_MERGED || peopleTold(words, wordsOf(change(transcript).segments)) >= min)
      return change;
  }
}
