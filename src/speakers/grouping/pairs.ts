/** Judges whether two groups of voiceprints are two people. */
import { dot } from '../vectors.ts';
import { sharesOf, type Assignment } from './assign.ts';
import type { Calibration } from './calibration.ts';
import { areOnOtherChannels, separation, type Cluster } from './cluster.ts';
import type { Observations } from './observations.ts';
import type { Cue, Space } from './points.ts';
import { withoutRepeats } from './repeats.ts';

/** How far one person's voice moves between moods and passages, in units of the scatter of one second. */
const DRIFT = 0.23;
/** What the text of a dialogue adds to the score of a second person, and of any further one. */
const DIALOGUE_BONUS = { second: 0.26, further: 0.16 };
/** A group of this many seconds scores half. */
const SLIGHT_SECONDS = { second: 0.6, further: 1.3 };
/** Less than this, which is about two seconds on the clock, is never a person unless it has a channel of its own. */
const LEAST_SECONDS = 2.5;
/** Real changes of speaker cost about this on average. Changes between one person's moods fall anywhere. */
const USUAL_CHANGE_COST = 0.15;
const CHANGE_COST_WEIGHT = 0.65;
/** What taking turns adds, in full at this many changes. */
const TURN_TAKING = { bonus: 0.06, changes: 8 };
/** Among much speech, some small part always looks odd. */
const PICKING_PENALTY = 0.07;
const SURE_OVERLAP = 0.7;
/** Below this score, a pair may be joined without reassigning the voiceprints first. */
const CLEARLY_ONE = 0.85;

export interface Pair {
  /** The one who says less comes first. */
  places: [number, number];
  /** Above 1, the two are different people. */
  score: number;
  /** Those of the one who says less. */
  seconds: number;
}

/** For a pair `a > b`: how far the changes between them look like turns in a conversation, around 1. */
function turnTakingIn({ points }: Space, { people, owners }: Assignment): (a: number, b: number) => number {
  const [changes, costs] = [0, 1].map(() => people.map(() => new Float32Array(people.length)));
  for (let at = 1; at < owners.length; at++) {
    const [a, b] = [Math.max(owners[at - 1], owners[at]), Math.min(owners[at - 1], owners[at])];
    changes[a][b]++;
    costs[a][b] += points[at].changeCost;
  }
  return (a, b) => {
    const excessCost = (costs[a][b] - USUAL_CHANGE_COST * changes[a][b]) / (changes[a][b] + 1);
    const regularity = 1 + (TURN_TAKING.bonus / 2) * (1 + Math.min(1, changes[a][b] / TURN_TAKING.changes));
    return regularity * Math.exp(-CHANGE_COST_WEIGHT * excessCost);
  };
}

/** The same distance is a wider angle between faint means, and the angle is what an embedder is trained for. */
function angleFactor(a: Cluster, b: Cluster, { end }: Cue, { usualStrength }: Calibration): number {
  const weighted = ({ mean, seconds }: Cluster): number => seconds * dot(mean.subarray(0, end), mean) - 1;
  const strength = Math.max(0.01, (weighted(a) + weighted(b)) / (a.seconds + b.seconds));
  return Math.max(0.95, Math.min(1.12, (usualStrength / strength) ** 0.35));
}

/** Every two groups, with those that are best joined first. */
export function pairsOf(
  { dialogue, overlaps }: Observations,
  space: Space,
  assignment: Assignment,
  calibration: Calibration,
): Pair[] {
  const { points, cues } = space;
  const shares = sharesOf(points, assignment.owners);
  const people = assignment.people.map((person, place) => withoutRepeats(person, shares.get(place)!, cues[0]));
  const rank = people.length > 2 ? 'further' : 'second';
  const overlapShare = overlaps.filter((probability) => probability > SURE_OVERLAP).length / (points.length + 10);
  const conversation = (1 + DIALOGUE_BONUS[rank] * dialogue) * (1 + calibration.overlapWeight * overlapShare);
  const turnTaking = turnTakingIn(space, assignment);

  function pairOf(a: number, b: number): Pair {
    const [first, second] = [people[a], people[b]];
    const seconds = Math.min(first.seconds, second.seconds);
    const distance =
      separation(first, second, cues, DRIFT) * angleFactor(first, second, cues[0], calibration) ** (1 - dialogue);
    const slightness = 1 + (SLIGHT_SECONDS[rank] / seconds) ** 2;
    const picking =
      1 + (PICKING_PENALTY * Math.log((first.seconds + second.seconds) / seconds / 2)) / (1 + seconds * DRIFT);
    const score = (distance * conversation * turnTaking(a, b)) / (calibration.differentPeople * slightness * picking);
    const isTooLittle = seconds < LEAST_SECONDS && !areOnOtherChannels(first, second);
    return {
      places: first.seconds < second.seconds ? [a, b] : [b, a],
      score: isTooLittle ? score / Math.hypot(1, score) : score,
      seconds,
    };
  }

  // Where a given number forces two people together, less is lost with one who says little.
  const urgency = ({ score, seconds }: Pair): number => score * seconds ** (score < 1 ? 0.05 : 0.2);
  return people
    .flatMap((_, a) => people.slice(0, a).map((_, b) => pairOf(a, b)))
    .sort((a, b) => Number(a.score >= 1) - Number(b.score >= 1) || urgency(a) - urgency(b));
}

/**
 * Which group goes into which: the first pair, and further ones that are clearly one person, up to `most`.
 * A group joins only its best partner. One that says little is like everyone, and its second best may be a stranger.
 */
export function joinsAmong(pairs: readonly Pair[], most: number): Map<number, number> {
  const into = new Map<number, number>();
  const hadItsBest = new Set<number>();
  for (const { places, score } of pairs) {
    if (into.size > 0 && (into.size >= most || score >= CLEARLY_ONE)) break;
    const [smaller, larger] = places;
    if (!hadItsBest.has(smaller) && !into.has(larger)) into.set(smaller, larger);
    hadItsBest.add(smaller).add(larger);
  }
  return into;
}
