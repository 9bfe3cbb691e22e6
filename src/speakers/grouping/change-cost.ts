import { endsSentence } from '../../transcript/model.ts';

const AFTER_QUESTION = 0.1;
const AFTER_SENTENCE = 0.17;
const AFTER_CLAUSE = 0.6;
/** A pause of this length halves the cost. */
const PAUSE_SECONDS = 0.1;
const LEAST_COST = 0.03;

/** Where a change costs at least this, the same person nearly always goes on. */
export const MID_FLOW_COST = 0.35;

export const endsQuestion = (text: string): boolean => /[?？؟]\P{L}*$/u.test(text);

function punctuationFactor(text: string): number {
  if (endsSentence(text)) return endsQuestion(text) ? AFTER_QUESTION : AFTER_SENTENCE;
  return /\p{P}\s*$/u.test(text) ? AFTER_CLAUSE : 1;
}

/** How unlikely a change of speaker is after a word and a pause: from 1 in mid-flow down to nearly 0. */
export function changeCost(textBefore: string, pauseSeconds: number): number {
  const pauseFactor = 1 / (1 + Math.max(0, pauseSeconds) / PAUSE_SECONDS);
  return LEAST_COST + (1 - LEAST_COST) * punctuationFactor(textBefore) * pauseFactor;
}
