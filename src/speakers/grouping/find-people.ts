/** Finds who is in a recording, from all its voiceprints at once. */
import type { SpeakerCount } from '../types.ts';
import { dot } from '../vectors.ts';
import { agglomerate, agglomerateInBlocks } from './agglomerate.ts';
import { bestPath } from './best-path.ts';
import { voicesOf, type Heard } from './heard.ts';
import { withoutRepeats } from './repeats.ts';
import { bearingOf, likeness, type Calibration, type Voice } from './voice.ts';

/** The most that are found unless more are asked for. */
export const MOST_SPEAKERS = 64;
const ROUNDS = 3;
/** The first pass joins only what is this much more alike than it need be, as it has heard least. */
const FIRST_PASS_MARGIN = 0.12;
/** With this, a person needs about three seconds of speech to be told apart. */
const DOUBT_SECONDS = 1.3;
/** In likeness × seconds. */
const CHANGE_COST = 0.1;

export interface People {
  voices: Voice[];
  /** How far each voiceprint speaks for each person, in likeness × seconds, as [voiceprints, people]. */
  evidence: Float32Array;
}

function compare(pieces: readonly Voice[], people: readonly Voice[], calibration: Calibration): Float32Array {
  const bearings = people.map((person) => bearingOf(person, calibration));
  const gains = new Float32Array(pieces.length * people.length);
  let at = 0;
  for (const piece of pieces) for (const bearing of bearings) gains[at++] = dot(piece.sum, bearing);
  return gains;
}

/** Deals the pieces out again, in turns rather than one by one. Someone who gets none is dropped. */
function redeal(pieces: readonly Voice[], people: readonly Voice[], calibration: Calibration): Voice[] {
  const owners = bestPath(compare(pieces, people, calibration), new Float32Array(pieces.length).fill(CHANGE_COST));
  const shares = people.map((): Voice[] => []);
  pieces.forEach((piece, index) => shares[owners[index]].push(piece));
  return shares.filter((share) => share.length > 0).map(withoutRepeats);
}

/** The threshold moves towards 1 as far as this recording's own strangers have. */
function thresholdAmong(people: readonly Voice[], calibration: Calibration): number {
  let [sum, weights] = [0, 0];
  people.forEach((a, index) => {
    for (const b of people.slice(0, index)) {
      const weight = Math.min(a.seconds, b.seconds);
      sum += weight * likeness(a, b, calibration);
      weights += weight;
    }
  });
  const strangers = Math.max(calibration.usualStrangers, Math.min(calibration.samePerson, sum / weights || 0));
  return 1 - ((1 - calibration.samePerson) * (1 - strangers)) / (1 - calibration.usualStrangers);
}

export function findPeople(
  heard: Heard,
  { min, max }: Exclude<SpeakerCount, 'auto'>,
  calibration: Calibration,
): People {
  const pieces = voicesOf(heard);
  if (pieces.length === 0) return { voices: [], evidence: new Float32Array() };
  const rule = { calibration, threshold: calibration.samePerson, doubtSeconds: DOUBT_SECONDS, min, max };
  const wary = { ...rule, threshold: rule.threshold + FIRST_PASS_MARGIN, max: Math.max(max, MOST_SPEAKERS) };
  let voices = agglomerate(agglomerateInBlocks(pieces, { ...wary, doubtSeconds: 0, max: 2 * wary.max }), wary);
  for (let round = 0; round < ROUNDS; round++) {
    const dealt = redeal(pieces, voices, calibration);
    if (dealt.length >= min) voices = dealt;
    const threshold = thresholdAmong(agglomerate(voices, { ...rule, min: 1 }), calibration);
    voices = agglomerate(voices, { ...rule, threshold });
  }
  return { voices, evidence: compare(pieces, voices, calibration) };
}
