/** Finds who is in a recording, from all its voiceprints at once. */
import { runsOf } from '../../transcript/runs.ts';
import type { SpeakerRange } from '../types.ts';
import { agglomerateInBlocks } from './agglomerate.ts';
import { assignmentOf, bestOwners, evidenceFor, type Assignment } from './assign.ts';
import { calibrationOf, type Calibration } from './calibration.ts';
import { MID_FLOW_COST } from './change-cost.ts';
import { clusterOf, joinClusters, separation } from './cluster.ts';
import type { Observations } from './observations.ts';
import { joinsAmong, pairsOf, type Pair } from './pairs.ts';
import { NOBODY, peopleOf, type People } from './people.ts';
import { placeVoiceprints, type Space } from './points.ts';

/** The most that are found unless more are asked for. */
export const MOST_SPEAKERS = 64;
const PHRASE_SECONDS = 1.5;
/** The first pass joins only what is surely one person's, and leaves some groups to spare. */
const FIRST_PASS = { drift: 0.1, threshold: 0.9, leastGroups: 5, spareGroups: 2 };
/** The more speech there is, the less reassigning moves the means, and so the more pairs are joined between two. */
const POINTS_PER_FURTHER_JOIN = 1000;
/** Between these scores, the number of people is a close call. So is one person in the text of a dialogue. */
const CLOSE_CALL = { low: 0.85, high: 1.08, leastSeconds: 3, dialogue: 0.5 };

/** The places of the voiceprints in each short phrase. One person nearly always says the whole of one. */
function phrasesIn({ points }: Space): number[][] {
  let seconds = 0;
  return runsOf([...points.keys()], (before, after) => {
    seconds += points[before].seconds;
    const goesOn = points[after].changeCost >= MID_FLOW_COST && seconds < PHRASE_SECONDS;
    if (!goesOn) seconds = 0;
    return !goesOn;
  });
}

/** More groups than there are people. */
function candidatesIn(space: Space, { min, max }: SpeakerRange, { differentPeople }: Calibration): Assignment {
  const { points, cues } = space;
  const phrases = phrasesIn(space);
  const seeds = (phrases.length < min ? points.map((_, index) => [index]) : phrases).map((members) => {
    const own = members.map((index) => points[index]);
    return { members, cluster: clusterOf(own, cues) };
  });
  const groups = agglomerateInBlocks(seeds, {
    distance: (a, b) => separation(a.cluster, b.cluster, cues, FIRST_PASS.drift),
    join: (a, b) => ({ members: a.members.concat(b.members), cluster: joinClusters([a.cluster, b.cluster], cues) }),
    threshold: FIRST_PASS.threshold * differentPeople,
    min: Math.max(min + FIRST_PASS.spareGroups, FIRST_PASS.leastGroups),
    max: Math.max(max, MOST_SPEAKERS) + FIRST_PASS.spareGroups,
  });
  const labels = new Int32Array(points.length);
  groups.forEach(({ members }, label) => members.forEach((index) => (labels[index] = label)));
  return assignmentOf(space, labels);
}

/** Someone who is left without a voiceprint is dropped, unless that leaves too few. */
function reassign(space: Space, assignment: Assignment, least: number): Assignment {
  const next = assignmentOf(space, bestOwners(space, evidenceFor(space, assignment)));
  return next.people.length >= least ? next : assignment;
}

export function findPeople(observations: Observations, range: SpeakerRange, embedder?: string): People {
  if (observations.starts.length === 0) return NOBODY;
  const calibration = calibrationOf(embedder);
  const space = placeVoiceprints(observations, calibration);
  const joinsAtOnce = 1 + Math.floor(space.points.length / POINTS_PER_FURTHER_JOIN);
  let assignment = candidatesIn(space, range, calibration);
  let lastJoined: Pair | undefined;
  for (;;) {
    assignment = reassign(space, assignment, range.min);
    if (joinsAtOnce === 1) assignment = reassign(space, assignment, range.min);
    const count = assignment.people.length;
    const pairs = pairsOf(observations, space, assignment, calibration);
    if (count > range.min && (count > range.max || pairs[0].score < 1)) {
      lastJoined = pairs[0];
      const into = joinsAmong(pairs, Math.min(joinsAtOnce, count - range.min));
      const labels = assignment.owners.map((owner) => into.get(owner) ?? owner);
      assignment = assignmentOf(space, labels);
      continue;
    }
    const mayBeFewer = count > range.min && pairs.some(({ score }) => score < CLOSE_CALL.high);
    const nearlyKept = lastJoined && lastJoined.score > CLOSE_CALL.low && lastJoined.seconds >= CLOSE_CALL.leastSeconds;
    const readsLikeTwo = count === 1 && observations.dialogue > CLOSE_CALL.dialogue && lastJoined !== undefined;
    const mayBeMore = count < range.max && (nearlyKept || readsLikeTwo);
    const countMayDifferBy = mayBeFewer ? -1 : mayBeMore ? 1 : undefined;
    return { ...peopleOf(observations, space, assignment), countMayDifferBy };
  }
}
