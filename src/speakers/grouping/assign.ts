/** Gives voiceprints to the people whom they suit, in turns rather than one by one. */
import { MIXED } from '../channel-words.ts';
import { squaredDistance } from '../vectors.ts';
import { bestPath } from './best-path.ts';
import { clusterOf, limited, type Cluster } from './cluster.ts';
import type { Point, Space } from './points.ts';

/** Outweighs all other evidence. */
export const RULED_OUT = -1e4;
/** Turns distance × seconds into units of a change of speaker in mid-flow. */
const EVIDENCE_SCALE = 1.45;
/** The mean of little speech lies further from everything by chance. This makes up for most of that. */
const CHANCE_ALLOWANCE = 1.3;

export interface Assignment {
  people: Cluster[];
  /** Each voiceprint's place in `people`. */
  owners: Int32Array;
}

/**
 * How well each voiceprint suits each person, as [voiceprints, people].
 * A voiceprint is left out of its owner's mean, or it would always suit the one who has it.
 */
export function evidenceFor({ points, cues }: Space, { people, owners }: Assignment): Float32Array {
  const evidence = new Float32Array(points.length * people.length).fill(RULED_OUT);
  const weights = cues.reduce((sum, { turnWeight }) => sum + turnWeight, 0);
  points.forEach(({ values, seconds, share, channel }, index) => {
    people.forEach((person, place) => {
      if (channel !== MIXED && person.channels.length > 0 && !person.channels.includes(channel)) return;
      const others = person.seconds - (owners[index] === place ? Math.min(seconds / share, person.seconds / 2) : 0);
      const stretch = (person.seconds / others) ** 2;
      let distance = 0;
      for (const { first, end, turnWeight, limit } of cues) {
        distance += turnWeight * limited(stretch * squaredDistance(values, person.mean, first, end), limit);
      }
      const beyondChance = distance / weights - CHANCE_ALLOWANCE / (others + 1);
      evidence[index * people.length + place] = -EVIDENCE_SCALE * seconds * beyondChance;
    });
  });
  return evidence;
}

/** The voiceprints of each label, in the order in which the labels first occur. */
export function sharesOf(points: readonly Point[], labels: Int32Array): Map<number, Point[]> {
  const shares = new Map<number, Point[]>();
  points.forEach((point, index) => {
    if (!shares.has(labels[index])) shares.set(labels[index], []);
    shares.get(labels[index])!.push(point);
  });
  return shares;
}

/** The people that the given labels make, in the order in which they first speak. */
export function assignmentOf({ points, cues }: Space, labels: Int32Array): Assignment {
  const shares = sharesOf(points, labels);
  const places = new Map([...shares.keys()].map((label, place) => [label, place]));
  return {
    people: [...shares.values()].map((share) => clusterOf(share, cues)),
    owners: labels.map((label) => places.get(label)!),
  };
}

/** The best run of owners. */
export function bestOwners({ points }: Space, evidence: Float32Array): Int32Array {
  const costs = points.map(({ changeCost }) => changeCost);
  return bestPath(evidence, costs);
}
