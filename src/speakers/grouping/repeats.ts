import { squaredDistance } from '../vectors.ts';
import type { Cluster } from './cluster.ts';
import type { Cue, Point } from './points.ts';

/** Only the same sound, played again, gives two voiceprints that are this share of the usual distance apart. */
const REPEAT_DISTANCE = 0.3;
const SAMPLED_POINTS = 40;
/** Steps of this fraction fall in time with no loop. */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/**
 * A cluster with only as many seconds as differ. A jingle, an announcement or a looped clip tells no more the twentieth
 * time than the first. If one pair in n is a repeat, there are about n different voiceprints.
 */
export function withoutRepeats(cluster: Cluster, members: readonly Point[], embedding: Cue): Cluster {
  const places = Array.from({ length: SAMPLED_POINTS }, (_, step) => ((step * GOLDEN_FRACTION) % 1) * members.length);
  const sample = [...new Set(places.map(Math.floor))];
  let [pairs, repeats] = [0, 0];
  for (const first of sample) {
    // Neighbours may overlap, and be close for that reason.
    for (const second of sample.filter((place) => place > first + 1)) {
      const [a, b] = [members[first], members[second]];
      const usual = a.share / a.seconds + b.share / b.seconds;
      pairs++;
      if (squaredDistance(a.values, b.values, embedding.first, embedding.end) < REPEAT_DISTANCE * usual) repeats++;
    }
  }
  const times = 1 + (repeats && repeats / pairs) * (members.length - 1);
  const { seconds, count, scatter } = cluster;
  return { ...cluster, seconds: seconds / times, count: count / times, scatter: scatter.map((sum) => sum / times) };
}
