/** Voices that the user asked Sotto to know again. */
import { ProblemError } from '../problems/problem.ts';
import { nameFirst, noVoiceprints, tooLittleSpeech } from '../problems/speakers.ts';
import type { Speaker, Transcript, Word } from '../transcript/model.ts';
import { wordsByChannel } from './channel-words.ts';
import { hasGivenName } from './names.ts';
import type { Voiceprint } from './types.ts';
import { toBytes } from './vectors.ts';
import { likeness, voiceOf, voiceprintsOf, type Voice } from './voice.ts';

/** Less speech than this is neither remembered nor recognised. */
const LEAST_SECONDS = 5;
/** The length of speech whose embedding is half chance, and the likeness that it takes to be given a name. */
const X_VECTOR = { noiseSeconds: 1.7, recognised: 0.8 };
const WHISPER_STEM = { noiseSeconds: 1.6, recognised: 0.9 };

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
  if (!transcript.embedder || voiceprints.length === 0) throw new ProblemError(noVoiceprints);
  const isTheirs = (word: Word): boolean => word.speaker === speaker.id && !word.overlap;
  const own = wordsByChannel(transcript.segments).flatMap(({ words, channel }) =>
    voiceprintsOf(words.filter(isTheirs), channel, voiceprints),
  );
  const voice = own.length > 0 ? voiceOf(own) : undefined;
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
  const { noiseSeconds, recognised } = embedder === 'whisper-stem' ? WHISPER_STEM : X_VECTOR;
  const comparable = remembered.filter((known) => known.embedder === embedder);
  const matches = people.flatMap((voice, person) =>
    comparable.map(({ name, embedding, seconds }) => {
      const margin = likeness(voice, { sum: Float32Array.from(embedding), seconds }, noiseSeconds) - recognised;
      return { person, name, margin };
    }),
  );
  for (const { person, name, margin } of matches.sort((a, b) => b.margin - a.margin)) {
    const isFree = !names.has(person) && ![...names.values()].includes(name);
    if (isFree && margin >= 0 && people[person].seconds >= LEAST_SECONDS) names.set(person, name);
  }
  return names;
}
