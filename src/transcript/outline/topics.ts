/**
 * Finds where the subject changes. Within a subject, words that were just used are likely to be used again, so the
 * best cuts are those that let a model which learns as it goes, afresh in each part, predict the text best.
 * It needs no word lists: common words are equally likely everywhere, and so count for nothing.
 */
import type { Sentence } from './sentences.ts';

const SHORTEST_SECONDS = 45;
/** Long recordings get longer chapters, so that the list stays short. */
const MOST_CHAPTERS = 40;
const LONGEST_TO_SHORTEST = 10;
/** Bounds the work: of the sentences in each such share of the text, only one may open a chapter. */
const MOST_CANDIDATES = 600;
/** How many words of a part it takes before the model trusts the part as much as the whole text. */
const PRIOR_WORDS = 600;
/** In nats, as the model's costs are. */
const PAUSE_REWARD = 3;

/** The longer the text, the more places look like a change by chance, so a cut must explain more. */
function cutCost(termCount: number): number {
  return Math.max(6, 3 * Math.log(termCount / 20));
}

function pauseBefore(sentences: readonly Sentence[], index: number): number {
  return Math.max(0, sentences[index].start - sentences[index - 1].end);
}

/** Indexes of sentences that may open a chapter, then the number of sentences. */
function candidatesOf(sentences: readonly Sentence[]): number[] {
  const stride = Math.ceil(sentences.length / MOST_CANDIDATES);
  const candidates = [0];
  for (let from = 1; from < sentences.length; from += stride) {
    const indexes = Array.from({ length: Math.min(stride, sentences.length - from) }, (_, offset) => from + offset);
    const openers = indexes.filter((index) => sentences[index].segmentIndex !== undefined);
    candidates.push(...openers.sort((a, b) => pauseBefore(sentences, b) - pauseBefore(sentences, a)).slice(0, 1));
  }
  return [...candidates, sentences.length];
}

/** Each sentence's terms as numbers, and for each number the count that the model starts from. */
function numberTerms(sentences: readonly Sentence[]): { terms: number[][]; priors: Float64Array } {
  const ids = new Map<string, number>();
  const terms = sentences.map((sentence) =>
    sentence.terms.map((term) => ids.get(term) ?? ids.set(term, ids.size).size - 1),
  );
  const all = terms.flat();
  const priors = new Float64Array(ids.size);
  for (const id of all) priors[id] += PRIOR_WORDS / all.length;
  return { terms, priors };
}

/** The index of each chapter's first sentence. There is at least one sentence. */
export function topicStarts(sentences: readonly Sentence[]): number[] {
  const candidates = candidatesOf(sentences);
  const { terms, priors } = numberTerms(sentences);
  const costOfCut = cutCost(terms.flat().length);
  const last = candidates.length - 1;
  const spokenSeconds = sentences[sentences.length - 1].end - sentences[0].start;
  const shortestSeconds = Math.max(SHORTEST_SECONDS, spokenSeconds / MOST_CHAPTERS);

  const cheapest = candidates.map((_, index) => ({ cost: index === 0 ? 0 : Infinity, from: 0 }));
  for (let from = 0; from < last; from++) {
    if (cheapest[from].cost === Infinity) continue;
    const counts = priors.slice();
    const pause = from === 0 ? 0 : Math.log1p(Math.min(5, pauseBefore(sentences, candidates[from])));
    let cost = cheapest[from].cost + costOfCut - PAUSE_REWARD * pause;
    let seen = PRIOR_WORDS;
    for (let to = from + 1; to <= last; to++) {
      for (let index = candidates[to - 1]; index < candidates[to]; index++) {
        for (const id of terms[index]) cost -= Math.log(counts[id]++ / seen++);
      }
      const seconds = sentences[candidates[to] - 1].end - sentences[candidates[from]].start;
      if (seconds < shortestSeconds) continue;
      if (cost < cheapest[to].cost) cheapest[to] = { cost, from };
      if (seconds > shortestSeconds * LONGEST_TO_SHORTEST) break;
    }
  }

  const starts: number[] = [];
  for (let to = last; to > 0; to = cheapest[to].from) starts.push(candidates[cheapest[to].from]);
  return starts.reverse();
}
