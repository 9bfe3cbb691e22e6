/** The user's changes to who said what. Whatever a change does not touch keeps its identity. */
import { ProblemError } from '../problems/problem.ts';
import { nameEmpty, nameTaken, nameTooLong } from '../problems/speakers.ts';
import { wordsInRange } from '../transcript/edits/replace-range.ts';
import { sameItems, type ChannelRange, type Transcript, type Word } from '../transcript/model.ts';
import { isSameName, LONGEST_NAME, newSpeaker, tidyName } from './names.ts';

/** `index` counts through the whole transcript. */
export function mapWords(transcript: Transcript, change: (word: Word, index: number) => Word): Transcript {
  let index = 0;
  const segments = transcript.segments.map((segment) => {
    const words = segment.words.map((word) => change(word, index++));
    return sameItems(words, segment.words) ? segment : { ...segment, words };
  });
  return sameItems(segments, transcript.segments) ? transcript : { ...transcript, segments };
}

function speaks({ segments }: Transcript, id: string): boolean {
  return segments.some(({ words }) => words.some((word) => word.speaker === id));
}

function pinTo(word: Word, speaker: string): Word {
  return word.speakerPinned && word.speaker === speaker ? word : { ...word, speaker, speakerPinned: true };
}

/** Whether the user should check who says this word. Their own choice settles it. */
export function hasLowConfidenceSpeaker(word: Word): boolean {
  return word.speakerLowConfidence === true && !word.speakerPinned;
}

/** Marks the words' speakers as right, just as they stand. */
export function confirmSpeakers(transcript: Transcript, words: readonly Word[]): Transcript {
  const chosen = new Set(words.filter(hasLowConfidenceSpeaker));
  return mapWords(transcript, (word) => (chosen.has(word) && word.speaker ? pinTo(word, word.speaker) : word));
}

/** How many people have words. */
export function speakingCount(transcript: Transcript): number {
  return transcript.speakers.filter(({ id }) => speaks(transcript, id)).length;
}

/** Takes the number of people who speak now as the user's choice. */
export function keepSpeakerCount(transcript: Transcript): Transcript {
  const count = Math.max(1, speakingCount(transcript));
  return { ...transcript, speakerCount: { min: count, max: count }, speakerCloseCall: undefined };
}

/** Names are unique, as exports know people by name. One that belongs to nobody who speaks is taken over. */
export function renameSpeaker(transcript: Transcript, id: string, typed: string): Transcript {
  const name = tidyName(typed);
  if (name === '') throw new ProblemError(nameEmpty);
  if (name.length > LONGEST_NAME) throw new ProblemError(nameTooLong(LONGEST_NAME));
  const holder = transcript.speakers.find((speaker) => speaker.id !== id && isSameName(speaker.name, name));
  if (holder && speaks(transcript, holder.id)) throw new ProblemError(nameTaken(holder.name));
  const speakers = transcript.speakers
    .filter((speaker) => speaker !== holder)
    .map((speaker) => (speaker.id === id ? { id, name, colourIndex: speaker.colourIndex } : speaker));
  return { ...transcript, speakers };
}

export function recolourSpeaker(transcript: Transcript, id: string, colourIndex: number): Transcript {
  const speakers = transcript.speakers.map((speaker) => (speaker.id === id ? { ...speaker, colourIndex } : speaker));
  return { ...transcript, speakers };
}

/** Gives all of one speaker's words to another, for good. */
export function mergeSpeakers(transcript: Transcript, fromId: string, intoId: string): Transcript {
  if (fromId === intoId) return transcript;
  const speakers = transcript.speakers.filter(({ id }) => id !== fromId);
  return mapWords({ ...transcript, speakers }, (word) => (word.speaker === fromId ? pinTo(word, intoId) : word));
}

/** Gives the words whose middles lie in the passage to a speaker, or without one to a new person. */
export function givePassage(transcript: Transcript, passage: ChannelRange, toId?: string): Transcript {
  const chosen = new Set(wordsInRange(transcript.segments, passage));
  if (chosen.size === 0) return transcript;
  const speakers = toId ? transcript.speakers : [...transcript.speakers, newSpeaker(transcript.speakers)];
  const id = toId ?? speakers[speakers.length - 1].id;
  return mapWords({ ...transcript, speakers }, (word) => (chosen.has(word) ? pinTo(word, id) : word));
}
