/** Relabels a transcript from the passages that the user gave to someone. */
import { ProblemError } from '../../problems/problem.ts';
import { noExamples } from '../../problems/speakers.ts';
import type { Transcript, Word } from '../../transcript/model.ts';
import { wordsByChannel } from '../channel-words.ts';
import { keepSpeakerCount } from '../edits.ts';
import type { Voiceprint } from '../types.ts';
import { applyPeople } from './apply-people.ts';
import type { followExamples } from './follow-examples.ts';
import { labelWords } from './label-words.ts';
import { observe, sharesOfWords, type Timeline } from './observations.ts';

/** For each voiceprint, the word that covers most of it. One between words goes with the one before. */
function mainWords({ segments }: Transcript, timeline: Timeline): Word[] {
  const words: Word[] = [];
  const covered = new Float32Array(timeline.starts.length);
  for (const own of wordsByChannel(segments)) {
    for (const { word, voiceprint, seconds } of sharesOfWords(own, timeline)) {
      if (seconds > covered[voiceprint]) [words[voiceprint], covered[voiceprint]] = [own.words[word], seconds];
    }
    timeline.channels.forEach((channel, at) => {
      if (channel === own.channel) words[at] ??= timeline.channels[at - 1] === channel ? words[at - 1] : own.words[0];
    });
  }
  return words;
}

/** Returns the change, which also suits the transcript after later edits. It adds nobody who has no words now. */
export async function planRelabelling(
  { transcript, voiceprints }: { transcript: Transcript; voiceprints: readonly Voiceprint[] },
  follow: (...problem: Parameters<typeof followExamples>) => Promise<ReturnType<typeof followExamples>>,
): Promise<(transcript: Transcript) => Transcript> {
  const observations = observe(transcript.segments, voiceprints);
  const words = mainWords(transcript, observations);
  const speakerIds = [...new Set(words.map(({ speaker }) => speaker))];
  const owners = Int32Array.from(words, ({ speaker }) => speakerIds.indexOf(speaker));
  const chosen = Uint8Array.from(words, ({ speakerPinned }) => Number(speakerPinned ?? 0));
  if (!chosen.includes(1)) throw new ProblemError(noExamples);
  const people = await follow(observations, { owners, chosen }, transcript.embedder);
  return (latest) => {
    const ids = new Map<number, string>();
    people.origins.forEach((origin, person) => {
      const speaker = latest.speakers.find(({ id }) => id === speakerIds[origin]);
      if (speaker) ids.set(person, speaker.id);
    });
    const labels = labelWords(latest.segments, observations, people, 1);
    return keepSpeakerCount(applyPeople(latest, { ...labels, observations, ids }));
  };
}
