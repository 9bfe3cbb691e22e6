import type { Segment } from '../../transcript/model.ts';
import { runsOf } from '../../transcript/runs.ts';
import { wordsByChannel } from '../channel-words.ts';
import type { Calibration } from './calibration.ts';
import { sharesOfWords, type Observations } from './observations.ts';

/** Voiceprints this close together belong to one stretch of speech. */
const NEIGHBOUR_SECONDS = 0.35;
/** Probabilities are stored to two places. */
const ROUNDING = 0.005;
/** A passage that passes the threshold somewhere goes on while its log odds are within this much of it. */
const HYSTERESIS = 1;

/** The places of the voiceprints that hold two voices. */
function overlappingVoiceprints({ starts, ends, channels, overlaps }: Observations, threshold: number): Set<number> {
  const own = overlaps.map((probability) => Math.log((probability + ROUNDING) / (1 - probability + ROUNDING)));
  const joinsNext = (at: number): boolean =>
    channels[at] === channels[at + 1] && starts[at + 1] - ends[at] < NEIGHBOUR_SECONDS;
  // One voiceprint's odds are noisy, so its neighbours' count too. A missing neighbour counts as even odds.
  const odds = own.map(
    (value, at) => (2 * value + (joinsNext(at - 1) ? own[at - 1] : 0) + (joinsNext(at) ? own[at + 1] : 0)) / 4,
  );
  const likely = [...odds.keys()].filter((at) => odds[at] > threshold - HYSTERESIS);
  const passages = runsOf(likely, (before, after) => after !== before + 1 || !joinsNext(before));
  return new Set(passages.filter((passage) => passage.some((at) => odds[at] > threshold)).flat());
}

/** The places of the words during which someone else speaks on the same channel. That takes two speakers there. */
export function overlappingWords(
  segments: readonly Segment[],
  observations: Observations,
  speakerIds: readonly string[],
  { overlapLogOdds }: Calibration,
): Set<number> {
  const voiceprints = overlappingVoiceprints(observations, overlapLogOdds);
  const overlapping = new Set<number>();
  for (const own of wordsByChannel(segments)) {
    if (new Set(own.indices.map((index) => speakerIds[index])).size < 2) continue;
    const balance = new Float32Array(own.words.length);
    for (const { word, voiceprint, seconds } of sharesOfWords(own, observations)) {
      balance[word] += voiceprints.has(voiceprint) ? seconds : -seconds;
    }
    own.indices.forEach((index, word) => balance[word] > 0 && overlapping.add(index));
  }
  return overlapping;
}
