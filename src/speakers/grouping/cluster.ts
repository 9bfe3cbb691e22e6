import { MIXED } from '../channel-words.ts';
import { addScaled, squaredDistance, type Vector } from '../vectors.ts';
import type { Cue, Point } from './points.ts';

/** The recording's usual scatter counts for this many voiceprints beside two clusters' own. */
const PRIOR_COUNT = 6;
/** Puts people on different channels further apart than any voices can be. */
const OTHER_CHANNEL = 1000;
/** A channel of its own most often has one person, so two on it must differ by this much more. */
const SAME_CHANNEL = 1.2;

/** Some voiceprints that are taken for one person's. */
export interface Cluster {
  readonly mean: Vector;
  readonly seconds: number;
  /** How many independent measurements it holds. */
  readonly count: number;
  /** For each cue, the squared distances from the mean, weighted by seconds. */
  readonly scatter: readonly number[];
  /** The separate channels that it was found on. */
  readonly channels: readonly number[];
}

type Part = Omit<Cluster, 'scatter'> & Partial<Cluster>;

export function joinClusters(parts: readonly Part[], cues: readonly Cue[]): Cluster {
  const seconds = parts.reduce((sum, part) => sum + part.seconds, 0);
  const mean = new Float32Array(parts[0].mean.length);
  for (const part of parts) addScaled(mean, part.mean, part.seconds / seconds);
  const scatter = cues.map(({ first, end }, cue) =>
    parts.reduce(
      (sum, part) => sum + (part.scatter?.[cue] ?? 0) + part.seconds * squaredDistance(part.mean, mean, first, end),
      0,
    ),
  );
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  return { mean, seconds, count, scatter, channels: [...new Set(parts.flatMap((part) => part.channels))] };
}

export function clusterOf(points: readonly Point[], cues: readonly Cue[]): Cluster {
  const parts = points.map(({ values, seconds, share, channel }) => ({
    mean: values,
    seconds,
    count: share,
    channels: channel === MIXED ? [] : [channel],
  }));
  return joinClusters(parts, cues);
}

/** Grows like `distance` at first, and ever more slowly towards `limit`. */
export function limited(distance: number, limit: number): number {
  return distance / (1 + distance / limit);
}

export function areOnOtherChannels({ channels: a }: Cluster, { channels: b }: Cluster): boolean {
  return a.length > 0 && b.length > 0 && !a.some((channel) => b.includes(channel));
}

/**
 * How far apart two clusters are, in units of how far apart two shares of one person's speech would be. That is their
 * scatter times the sum of chance, which falls as they grow, and `drift`, which does not.
 */
export function separation(a: Cluster, b: Cluster, cues: readonly Cue[], drift: number): number {
  const expected = 1 / a.seconds + 1 / b.seconds + drift;
  const freedom = Math.max(0, a.count - 1) + Math.max(0, b.count - 1);
  let [sum, weights] = [0, 0];
  cues.forEach(({ first, end, countWeight, limit }, cue) => {
    const scatter = (a.scatter[cue] + b.scatter[cue] + PRIOR_COUNT) / (freedom + PRIOR_COUNT);
    sum += countWeight * limited(squaredDistance(a.mean, b.mean, first, end) / scatter / expected, limit);
    weights += countWeight;
  });
  const ratio = sum / weights;
  if (areOnOtherChannels(a, b)) return OTHER_CHANNEL * (1 + ratio);
  return a.channels.length > 0 && b.channels.length > 0 ? ratio / SAME_CHANNEL : ratio;
}
