/** Goes over the words with each person's mean voiceprint. */
import type { Segment } from '../../transcript/model.ts';
import { wordsByChannel, type ChannelWords } from '../channel-words.ts';
import { RULED_OUT } from './assign.ts';
import { bestPath, marginsOf } from './best-path.ts';
import { changeCost } from './change-cost.ts';
import { sharesOfWords, type Timeline } from './observations.ts';
import type { People } from './people.ts';

/** Words place a change more exactly than voiceprints do, so one is cheaper here than among those. */
const CHANGE_COST = 0.37;

export interface WordLabels {
  /** Each word's place among the people. */
  labels: Int32Array;
  /** How much better each word's person fits than any other, in the units of the evidence. */
  margins: Float32Array;
}

/** As [words, people]. */
function wordEvidence(own: ChannelWords, timeline: Timeline, { voices, evidence }: People): Float32Array {
  const people = voices.length;
  const gains = new Float32Array(own.words.length * people);
  const first = timeline.channels.indexOf(own.channel);
  for (let person = 0; person < people; person++) {
    if (evidence[first * people + person] !== RULED_OUT) continue;
    for (let at = person; at < gains.length; at += people) gains[at] = RULED_OUT;
  }
  for (const { word, voiceprint, share } of sharesOfWords(own, timeline)) {
    for (let person = 0; person < people; person++) {
      gains[word * people + person] += share * evidence[voiceprint * people + person];
    }
  }
  return gains;
}

/** Gives people who have no word the one that suits them best, until at least `least` people speak. */
function seatTheSilent(labels: Int32Array, gains: Float32Array, least: number): void {
  const people = gains.length / labels.length;
  const counts = new Int32Array(people);
  for (const label of labels) counts[label]++;
  for (let person = 0; person < people; person++) {
    if (counts[person] > 0 || counts.filter(Boolean).length >= least) continue;
    const margin = (word: number): number => gains[word * people + person] - gains[word * people + labels[word]];
    const spare = [...labels.keys()].filter((word) => counts[labels[word]] > 1);
    if (spare.length === 0) return;
    const word = spare.reduce((best, other) => (margin(other) > margin(best) ? other : best));
    counts[labels[word]]--;
    counts[(labels[word] = person)]++;
  }
}

/** A word that no voiceprint covers goes with the neighbour that it is least parted from. */
export function labelWords(
  segments: readonly Segment[],
  timeline: Timeline,
  people: People,
  least: number,
): WordLabels {
  const count = segments.reduce((sum, { words }) => sum + words.length, 0);
  const [labels, margins] = [new Int32Array(count), new Float32Array(count).fill(Infinity)];
  const width = people.voices.length;
  if (width < 2 || count === 0) return { labels, margins };
  const allGains = new Float32Array(count * width);
  for (const own of wordsByChannel(segments)) {
    const { words, indices } = own;
    const gains = wordEvidence(own, timeline, people);
    const costs = words.map((word, at) =>
      at > 0 ? CHANGE_COST * changeCost(words[at - 1].text, word.start - words[at - 1].end) : 0,
    );
    const path = bestPath(gains, costs);
    marginsOf(path, gains, costs).forEach((margin, at) => {
      labels[indices[at]] = path[at];
      margins[indices[at]] = margin;
      allGains.set(gains.subarray(at * width, (at + 1) * width), indices[at] * width);
    });
  }
  seatTheSilent(labels, allGains, least);
  return { labels, margins };
}
