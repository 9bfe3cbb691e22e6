import { wordsOf, type Transcript } from '../../transcript/model.ts';
import { mapWords } from '../edits.ts';
import { hasGivenName, isNameTaken, newSpeaker } from '../names.ts';
import type { People } from './find-people.ts';
import type { Heard } from './heard.ts';
import { matchPeople, withAnchor } from './identities.ts';
import { labelWords } from './label-words.ts';

export interface Grouping {
  times: Pick<Heard, 'starts' | 'ends'>;
  people: People;
  /** The fewest people that the user asked for. */
  least: number;
  /** The remembered name of each person who was recognised. */
  names: ReadonlyMap<number, string>;
}

/** Gives every word a speaker. Text, given names and words that the user gave to someone stay as they are. */
export function regroup(transcript: Transcript, { times, people, least, names }: Grouping): Transcript {
  const words = wordsOf(transcript.segments);
  const labels = labelWords(words, times, people, least);
  const ids = matchPeople(words, labels, transcript.speakers);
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
