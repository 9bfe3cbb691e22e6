/** From scores that the rules have passed to the next token. */
import { brokenArithmetic } from '../../problems/engine.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { Best, Candidates } from '../network.ts';

export interface Choice {
  token: number;
  logProbability: number;
}

/** Scores this far below the best add nothing that matters to a softmax. */
const NEGLIGIBLE = 18;

export function bestOf(scores: Float32Array, from = 0, to = scores.length): Best {
  let token = from;
  let logit = -Infinity;
  for (let index = from; index < to; index++) {
    if (scores[index] <= logit) continue;
    if (Number.isNaN(scores[index])) throw new ProblemError(brokenArithmetic);
    logit = scores[(token = index)];
  }
  let sum = 0;
  const floor = logit - NEGLIGIBLE;
  for (let index = from; index < to; index++) if (scores[index] > floor) sum += Math.exp(scores[index] - logit);
  return { token, logit, logSumExp: logit + Math.log(sum) };
}

export function candidatesOf(scores: Float32Array, firstTimestamp: number): Candidates {
  return { text: bestOf(scores, 0, firstTimestamp), timestamps: bestOf(scores, firstTimestamp) };
}

/** Timestamps share their probability among neighbours, so together they stand against the best text token. */
function wantsTimestamp({ text, timestamps }: Candidates): boolean {
  return timestamps.logSumExp > text.logit;
}

/** The log of the softmax's denominator, over the tokens that are still in the running. */
function logTotal(candidates: Candidates): number {
  const { text, timestamps } = candidates;
  const total = wantsTimestamp(candidates)
    ? timestamps.logSumExp
    : text.logSumExp + Math.log1p(Math.exp(timestamps.logSumExp - text.logSumExp));
  if (!Number.isFinite(total)) throw new ProblemError(brokenArithmetic);
  return total;
}

export function likeliest(candidates: Candidates): Choice {
  const { token, logit } = wantsTimestamp(candidates) ? candidates.timestamps : candidates.text;
  return { token, logProbability: logit - logTotal(candidates) };
}

/** The choices that are not negligible, likeliest first. */
export function rankedChoices(scores: Float32Array, firstTimestamp: number): Choice[] {
  const candidates = candidatesOf(scores, firstTimestamp);
  const total = logTotal(candidates);
  const choices: Choice[] = [];
  for (let token = wantsTimestamp(candidates) ? firstTimestamp : 0; token < scores.length; token++) {
    if (scores[token] > total - 12) choices.push({ token, logProbability: scores[token] - total });
  }
  return choices.sort((a, b) => b.logProbability - a.logProbability);
}

/** `draw` is uniform in [0, 1). */
export function sample(choices: readonly Choice[], temperature: number, draw: number): Choice {
  const weights = choices.map(({ logProbability }) =>
    Math.exp((logProbability - choices[0].logProbability) / temperature),
  );
  let left = draw * weights.reduce((sum, weight) => sum + weight, 0);
  return choices.find((_, index) => (left -= weights[index]) < 0) ?? choices[0];
}

/** The Park–Miller generator. Seeded, so that a recording always gives the same text. */
export function seededRandom(seed: number): () => number {
  let state = 1 + ((Math.abs(seed) * 2_654_435) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
