import { addScaled, resize } from '../vectors.ts';
import { sharedSeconds, type Voice } from '../voice.ts';
import { evidenceFor, type Assignment } from './assign.ts';
import type { Observations } from './observations.ts';
import type { Space } from './points.ts';

/** Who is in a recording. Plain data, which a worker can return. */
export interface People {
  voices: Voice[];
  /** How well each voiceprint suits each person, as [voiceprints, people]. */
  evidence: Float32Array;
  /** Where the number of people was a close call: how many more the other choice has. */
  countMayDifferBy?: 1 | -1;
}

export const NOBODY: People = { voices: [], evidence: new Float32Array() };

export function peopleOf({ starts, ends, embeddings }: Observations, space: Space, assignment: Assignment): People {
  const width = embeddings.length / starts.length;
  const voices = assignment.people.map(() => ({ sum: new Float32Array(width), seconds: 0 }));
  sharedSeconds(starts, ends).forEach((seconds, index) => {
    const voice = voices[assignment.owners[index]];
    addScaled(voice.sum, resize(new Float32Array(embeddings.subarray(index * width, (index + 1) * width))), seconds);
    voice.seconds += seconds;
  });
  return { voices, evidence: evidenceFor(space, assignment) };
}
