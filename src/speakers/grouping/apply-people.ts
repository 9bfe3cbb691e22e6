/** Writes what grouping found into a transcript. Text, given names and the words that the user gave to someone stay. */
import { wordsOf, type Transcript, type Word } from '../../transcript/model.ts';
import { mapWords } from '../edits.ts';
import { hasGivenName, isNameTaken, newSpeaker } from '../names.ts';
import { calibrationOf } from './calibration.ts';
import { withAnchor } from './identities.ts';
import type { WordLabels } from './label-words.ts';
import type { Observations } from './observations.ts';
import { overlappingWords } from './overlap.ts';

/** Marks about one word in fifty of a conversation, and among those two in three of the wrong ones. */
const LOW_CONFIDENCE_MARGIN = 0.1;

export interface Outcome extends WordLabels {
  observations: Observations;
  /** The id of the speaker that each person already is, where there is one. */
  ids: ReadonlyMap<number, string>;
  /** The remembered name of each person who was recognised. */
  names?: ReadonlyMap<number, string>;
}

function labelled(word: Word, speaker: string, hasLowConfidence: boolean, overlaps: boolean): Word {
  const { speakerLowConfidence = false, overlap = false, ...rest } = word;
  if (word.speaker === speaker && speakerLowConfidence === hasLowConfidence && overlap === overlaps) return word;
  return {
    ...rest,
    speaker,
    ...(hasLowConfidence && { speakerLowConfidence: true }),
    ...(overlaps && { overlap: true }),
  };
}

export function applyPeople(
  transcript: Transcript,
  { labels, margins, observations, names, ...outcome }: Outcome,
): Transcript {
  const words = wordsOf(transcript.segments);
  const ids = new Map(outcome.ids);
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
    .map((speaker) => withAnchor(speaker, transcript.segments, newIds))
    .filter((speaker) => speaking.has(speaker.id) || speaker.lastHeard);
  for (const [person, name] of names ?? []) {
    if (isNameTaken(speakers, name)) continue;
    speakers = speakers.map((speaker) =>
      speaker.id === ids.get(person) && !hasGivenName(speaker) ? { ...speaker, name } : speaker,
    );
  }
  const overlapping = overlappingWords(transcript.segments, observations, newIds, calibrationOf(transcript.embedder));
  const isClose = (word: Word, index: number): boolean =>
    speaking.size > 1 && !word.speakerPinned && margins[index] < LOW_CONFIDENCE_MARGIN;
  return mapWords({ ...transcript, speakers }, (word, index) =>
    labelled(word, newIds[index], isClose(word, index), overlapping.has(index)),
  );
}
