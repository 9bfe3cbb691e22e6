/** Voices that the user asked Sotto to know again. */
import { ProblemError } from '../problems/problem.ts';
import { nameFirst, notListenedTo, tooLittleSpeech } from '../problems/speakers.ts';
import { wordsOf, type Speaker, type Transcript } from '../transcript/model.ts';
import { heardIn, voicesOf } from './grouping/heard.ts';
import { calibrationOf, joinVoices, likeness, type Voice } from './grouping/voice.ts';
import { hasGivenName } from './names.ts';
import type { Voiceprint } from './types.ts';
import { toBytes } from './vectors.ts';

/** Less speech than this is neither remembered nor recognised. */
const LEAST_SECONDS = 5;

export interface RememberedVoice {
  name: string;
  embedder: string;
  /** The direction of all its voiceprints. No sound and no words are kept. */
  embedding: number[];
  seconds: number;
}

export function voiceToRemember(
  transcript: Transcript,
  speaker: Speaker,
  voiceprints: readonly Voiceprint[],
): RememberedVoice {
  if (!hasGivenName(speaker)) throw new ProblemError(nameFirst);
  if (!transcript.embedder || voiceprints.length === 0) throw new ProblemError(notListenedTo);
  const words = wordsOf(transcript.segments).filter((word) => word.speaker === speaker.id);
  const pieces = voicesOf(heardIn(words, voiceprints));
  const voice = pieces.length > 0 ? joinVoices(pieces) : undefined;
  if (!voice || voice.seconds < LEAST_SECONDS) {
    throw new ProblemError(tooLittleSpeech(speaker.name, LEAST_SECONDS));
  }
  return {
    name: speaker.name,
    embedder: transcript.embedder,
    embedding: [...toBytes(voice.sum)],
    seconds: voice.seconds,
  };
}

/** The name of each person who is very like a remembered voice, by their place. A name goes to one person at most. */
export function recognise(
  people: readonly Voice[],
  remembered: readonly RememberedVoice[],
  embedder?: string,
): Map<number, string> {
  const names = new Map<number, string>();
  const calibration = calibrationOf(embedder);
  const comparable = remembered.filter((known) => known.embedder === embedder);
  const matches = people.flatMap((voice, person) =>
    comparable.map(({ name, embedding, seconds }) => {
      const margin =
        likeness(voice, { sum: Float32Array.from(embedding), seconds }, calibration) - calibration.recognised;
      return { person, name, margin };
    }),
  );
  for (const { person, name, margin } of matches.sort((a, b) => b.margin - a.margin)) {
    const isFree = !names.has(person) && ![...names.values()].includes(name);
    if (isFree && margin >= 0 && people[person].seconds >= LEAST_SECONDS) names.set(person, name);
  }
  return names;
}
