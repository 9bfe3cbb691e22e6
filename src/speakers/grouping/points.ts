/** Puts voiceprints in a space where a second of one person's speech scatters by 1 in each cue, in this recording. */
import { resize, type Vector } from '../vectors.ts';
import { sharedSeconds } from '../voice.ts';
import type { Calibration } from './calibration.ts';
import { MID_FLOW_COST } from './change-cost.ts';
import type { Observations } from './observations.ts';

/** One kind of evidence: the columns `first` up to `end` of every point. */
export interface Cue {
  first: number;
  end: number;
  /** Its say in how many people there are. One person's pitch and level wander, so theirs is small. */
  countWeight: number;
  /** Its say in who speaks when, once the people are known. */
  turnWeight: number;
  /** The most that a distance in it can count, so that it never decides alone. */
  limit: number;
}

const CUES = {
  embedding: { countWeight: 1, turnWeight: 1, limit: Infinity },
  cepstrum: { countWeight: 0.07, turnWeight: 0.16, limit: 8 },
  pitch: { countWeight: 0.002, turnWeight: 0.003, limit: 20 },
  level: { countWeight: 0.015, turnWeight: 0.02, limit: 8 },
  balance: { countWeight: 0.07, turnWeight: 0.15, limit: 20 },
};

/** A brief voiceprint tells as much as if it were this much longer. */
const BONUS_SECONDS = 0.3;
/** How much of its weight a voiceprint loses if it surely holds two voices. */
const OVERLAP_DISCOUNT = 0.6;

/** The scatter that is assumed until a recording shows its own, and for how many pairs the assumption counts. */
const USUAL_SCATTER = { embedding: 0.64, cepstrum: 290 };
const PRIOR_PAIRS = 10;
/** For this many pairs, the assumption counts that all of a cue's columns vary alike. */
const PRIOR_PAIRS_A_COLUMN = 60;
const USUAL_DEVIATION = { semitones: 2, levelDb: 4, balanceDb: 1.5 };

export interface Point {
  values: Vector;
  /** Its weight, as seconds of clear speech. */
  seconds: number;
  /** The part of it that no neighbour shares. The first release's voiceprints overlap by half. */
  share: number;
  channel: number;
  /** Of a change of speaker before it. */
  changeCost: number;
}

export interface Space {
  points: Point[];
  /** The embedding comes first. */
  cues: Cue[];
}

interface Neighbours {
  first: number;
  second: number;
  /** Their expected squared distance, in units of the scatter of one second. */
  chance: number;
}

/** Pairs that share no audio and are very likely one person's. */
function neighboursIn({ starts, ends, changeCosts }: Observations): Neighbours[] {
  const pairs: Neighbours[] = [];
  const chanceOf = (at: number): number => 1 / (ends[at] - starts[at] + BONUS_SECONDS);
  const flowsInto = (at: number): boolean => changeCosts[at] >= MID_FLOW_COST;
  for (let first = 0; first < starts.length; first++) {
    let second = first + 1;
    while (flowsInto(second) && starts[second] < ends[first] - 0.01) second++;
    if (flowsInto(second)) pairs.push({ first, second, chance: chanceOf(first) + chanceOf(second) });
  }
  return pairs;
}

function rowsOf(table: Int8Array, count: number): Vector[] {
  const [values, width] = [new Float32Array(table), table.length / count];
  return Array.from({ length: count }, (_, row) => values.subarray(row * width, (row + 1) * width));
}

/** Scales the rows in place by how much they differ between neighbours. */
function standardise(
  rows: Vector[],
  pairs: readonly Neighbours[],
  usualScatter: number,
  { whitening, rankDecay }: Pick<Calibration, 'whitening' | 'rankDecay'>,
): Vector[] {
  const width = rows[0].length;
  const squares = new Float64Array(width);
  for (const { first, second, chance } of pairs) {
    for (let at = 0; at < width; at++) squares[at] += (rows[first][at] - rows[second][at]) ** 2 / chance;
  }
  const total = squares.reduce((sum, square) => sum + square, PRIOR_PAIRS * usualScatter);
  const mean = total / (pairs.length + PRIOR_PAIRS) / width;
  const variances = squares.map((sum) => (sum + PRIOR_PAIRS_A_COLUMN * mean) / (pairs.length + PRIOR_PAIRS_A_COLUMN));
  const factors = variances.map((variance, at) => variance ** -whitening * (at + 3) ** -rankDecay);
  const scale = variances.reduce((sum, variance, at) => sum + variance * factors[at] ** 2, 0) ** -0.5;
  for (const row of rows) for (let at = 0; at < width; at++) row[at] *= factors[at] * scale;
  return rows;
}

/** Rows of one value, or none if nothing was measured. A missing value is taken from the neighbour before. */
function columnOf(values: Float32Array, deviation: number): Vector[] {
  let last = values.find(Number.isFinite) ?? NaN;
  if (Number.isNaN(last)) return [];
  return Array.from(values, (value) => Float32Array.of((last = Number.isFinite(value) ? value : last) / deviation));
}

export function placeVoiceprints(observations: Observations, calibration: Calibration): Space {
  const { starts, ends, channels, changeCosts, overlaps } = observations;
  const pairs = neighboursIn(observations);
  const embeddings = rowsOf(observations.embeddings, starts.length).map((row) => resize(row));
  const cepstra = rowsOf(observations.cepstra, starts.length);
  const measures = [
    { ...CUES.embedding, rows: standardise(embeddings, pairs, USUAL_SCATTER.embedding, calibration) },
    { ...CUES.cepstrum, rows: standardise(cepstra, pairs, USUAL_SCATTER.cepstrum, { whitening: 0.4, rankDecay: 0 }) },
    { ...CUES.pitch, rows: columnOf(observations.semitones, USUAL_DEVIATION.semitones) },
    { ...CUES.level, rows: columnOf(observations.levelsDb, USUAL_DEVIATION.levelDb) },
    { ...CUES.balance, rows: columnOf(observations.balancesDb, USUAL_DEVIATION.balanceDb) },
  ].filter(({ rows }, index) => index === 0 || rows[0]?.length > 0);

  let width = 0;
  const cues = measures.map(({ rows, ...cue }) => ({ ...cue, first: width, end: (width += rows[0].length) }));
  const table = new Float32Array(starts.length * width);
  const points = Array.from(sharedSeconds(starts, ends), (own, index) => {
    const values = table.subarray(index * width, (index + 1) * width);
    cues.forEach(({ first }, cue) => values.set(measures[cue].rows[index], first));
    const share = Math.min(1, own / (ends[index] - starts[index]));
    const seconds = (own + share * BONUS_SECONDS) * (1 - OVERLAP_DISCOUNT * overlaps[index] ** 2);
    return { values, seconds, share, channel: channels[index], changeCost: changeCosts[index] };
  });
  return { points, cues };
}
