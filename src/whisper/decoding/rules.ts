/** Whisper's rules on what may come next. Each sets the scores of the tokens that it forbids to -Infinity. */
import { SECONDS_PER_TIMESTAMP, type Vocabulary } from '../vocabulary.ts';

export interface RuleContext {
  vocabulary: Vocabulary;
  /** The tokens after the prompt. */
  sampled: readonly number[];
  audioSeconds: number;
}

type Rule = (scores: Float32Array, context: RuleContext) => void;

/** A window starts close to its speech, so a later first timestamp would skip words. */
const LATEST_START_SECONDS = 1;

export function isTimestamp(token: number | undefined, vocabulary: Vocabulary): token is number {
  return token !== undefined && token >= vocabulary.firstTimestamp;
}

function timestampAt(seconds: number, vocabulary: Vocabulary): number {
  return vocabulary.firstTimestamp + Math.ceil(seconds / SECONDS_PER_TIMESTAMP);
}

/** Symbols that only annotate, control tokens, and whatever a fine-tune added after the timestamps. */
export const suppressNonSpeech: Rule = (scores, { vocabulary }) => {
  for (const token of vocabulary.suppressed) scores[token] = -Infinity;
  scores.fill(-Infinity, vocabulary.endOfText + 1, vocabulary.firstTimestamp);
  scores.fill(-Infinity, vocabulary.timestampEnd);
};

export const suppressBlankStart: Rule = (scores, { vocabulary, sampled }) => {
  if (sampled.length <= 1) for (const token of vocabulary.suppressedAtStart) scores[token] = -Infinity;
};

export const startWithTimestamp: Rule = (scores, { vocabulary, sampled }) => {
  if (sampled.length > 0) return;
  scores.fill(-Infinity, 0, vocabulary.firstTimestamp);
  scores.fill(-Infinity, timestampAt(LATEST_START_SECONDS, vocabulary) + 1);
};

/** Text lies between an opening and a closing timestamp. After a closing one comes another opening, or the end. */
export const pairTimestamps: Rule = (scores, { vocabulary, sampled }) => {
  if (!isTimestamp(sampled.at(-1), vocabulary)) return;
  const opens = sampled.length === 1 || isTimestamp(sampled.at(-2), vocabulary);
  if (opens) scores.fill(-Infinity, vocabulary.firstTimestamp);
  else scores.fill(-Infinity, 0, vocabulary.endOfText);
};

/** Time never runs back, and text takes some. */
export const advanceTimestamps: Rule = (scores, { vocabulary, sampled }) => {
  const latest = sampled.findLast((token) => isTimestamp(token, vocabulary));
  if (latest !== undefined)
    scores.fill(-Infinity, vocabulary.firstTimestamp, latest + (sampled.at(-1) === latest ? 0 : 1));
};

export const stayWithinAudio: Rule = (scores, { vocabulary, audioSeconds }) => {
  // Whisper's own times run a little late.
  scores.fill(-Infinity, timestampAt(audioSeconds + 1, vocabulary) + 1);
};

const RULES = [
  suppressNonSpeech,
  suppressBlankStart,
  startWithTimestamp,
  pairTimestamps,
  advanceTimestamps,
  stayWithinAudio,
];

export function applyRules(scores: Float32Array, context: RuleContext): Float32Array {
  for (const rule of RULES) rule(scores, context);
  return scores;
}
