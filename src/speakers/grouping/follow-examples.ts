/** Finds people from the passages that the user gave to them. */
import { addScaled } from '../vectors.ts';
import { assignmentOf, bestOwners, evidenceFor, RULED_OUT, sharesOf, type Assignment } from './assign.ts';
import { calibrationOf } from './calibration.ts';
import { clusterOf } from './cluster.ts';
import type { Observations } from './observations.ts';
import { NOBODY, peopleOf, type People } from './people.ts';
import { placeVoiceprints, type Space } from './points.ts';

const ROUNDS = 5;
/** Examples of this many seconds count for half of a person's voice at the start, against all their other words. */
const HALF_TRUST_SECONDS = 3;

export interface Examples {
  /** Who has each voiceprint now. People are numbered from 0, in the order in which they first occur. */
  owners: Int32Array;
  /** 1 for each voiceprint whose owner the user chose. */
  chosen: Uint8Array;
}

/** The rest of a person's words may be largely someone else's, so their examples count for more. */
function leaningOnExamples(space: Space, { owners, chosen }: Examples): Assignment {
  const examples = sharesOf(
    space.points,
    owners.map((owner, index) => (chosen[index] ? owner : -1)),
  );
  const people = assignmentOf(space, owners).people.map((person, place) => {
    if (!examples.has(place)) return person;
    const own = clusterOf(examples.get(place)!, space.cues);
    const trust = own.seconds / (own.seconds + HALF_TRUST_SECONDS);
    const mean = person.mean.map((value) => value * (1 - trust));
    addScaled(mean, own.mean, trust);
    return { ...person, mean, seconds: Math.min(person.seconds, own.seconds / trust ** 2) };
  });
  return { people, owners: owners.map((owner, index) => (chosen[index] ? owner : -1)) };
}

/** Gives the people, and for each their number in `examples.owners`. Someone who is left with nothing is dropped. */
export function followExamples(
  observations: Observations,
  examples: Examples,
  embedder?: string,
): People & { origins: number[] } {
  if (observations.starts.length === 0) return { ...NOBODY, origins: [] };
  const space = placeVoiceprints(observations, calibrationOf(embedder));
  let assignment = leaningOnExamples(space, examples);
  let origins = [...assignment.people.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    const evidence = evidenceFor(space, assignment);
    examples.owners.forEach((owner, index) => {
      if (examples.chosen[index]) evidence[index * origins.length + origins.indexOf(owner)] = -RULED_OUT;
    });
    const labels = bestOwners(space, evidence);
    assignment = assignmentOf(space, labels);
    origins = [...new Set(labels)].map((label) => origins[label]);
  }
  return { ...peopleOf(observations, space, assignment), origins };
}
