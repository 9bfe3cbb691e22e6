import { endsSentence, type Word } from '../../transcript/model.ts';
import { bestPath } from './best-path.ts';
import type { People } from './find-people.ts';
import type { Heard } from './heard.ts';

/** What a change of speaker in mid-flow costs, in likeness × seconds: about as much as two clear words give. */
const CHANGE_COST = 0.2;
const AFTER_SENTENCE = 0.2;
const AFTER_CLAUSE = 0.6;
/** A pause of this length halves the cost. */
const PAUSE_SECONDS = 0.1;

type Times = Pick<Heard, 'starts' | 'ends'>;

function changeCost(before: Word, after: Word): number {
  const punctuation = endsSentence(before.text) ? AFTER_SENTENCE : /\p{P}\s*$/u.test(before.text) ? AFTER_CLAUSE : 1;
  return (CHANGE_COST * punctuation) / (1 + Math.max(0, after.start - before.end) / PAUSE_SECONDS);
}

/** Shares each voiceprint's evidence among the words that it overlaps, as [words, people]. */
function wordEvidence(words: readonly Word[], { starts, ends }: Times, { voices, evidence }: People): Float32Array {
  const people = voices.length;
  const gains = new Float32Array(words.length * people);
  let first = 0;
  words.forEach(({ start, end }, word) => {
    while (ends[first] <= start) first++;
    for (let print = first; starts[print] < end; print++) {
      const overlap = Math.max(0, Math.min(end, ends[print]) - Math.max(start, starts[print]));
      const share = overlap / (ends[print] - starts[print]);
      for (let person = 0; person < people; person++)
        gains[word * people + person] += share * evidence[print * people + person];
    }
  });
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

/** Each word's person. A word that no voiceprint covers goes with the neighbour that it is least parted from. */
export function labelWords(words: readonly Word[], times: Times, people: People, least: number): Int32Array {
  if (people.voices.length < 2 || words.length === 0) return new Int32Array(words.length);
  const gains = wordEvidence(words, times, people);
  const labels = bestPath(
    gains,
    words.map((word, index) => (index > 0 ? changeCost(words[index - 1], word) : 0)),
  );
  seatTheSilent(labels, gains, least);
  return labels;
}
