/** Whisper's rules on what may come next. Each sets the scores of the tokens that it forbids to -Infinity. */
import { SECONDS_PER_TIMESTAMP, type Vocabulary } from '../vocabulary.ts';

export interface RuleContext {
  vocabulary: Vocabulary;
  /** Whether the line has timestamp tokens. */
  timestamps: boolean;
  /** The tokens after the prompt. */
  sampled: readonly number[];
  audioSeconds: number;
  /** Speech is known to go on after this time. */
  unfinishedSeconds: number;
  /** Tokens in a script that the language is not written in. */
  foreignTokens?: readonly number[];
  /** The place at which an earlier line fell into a loop, and the token that led there. */
  loop?: { index: number; token: number };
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

export const keepToScript: Rule = (scores, { foreignTokens = [] }) => {
  for (const token of foreignTokens) scores[token] = -Infinity;
};

export const avoidTheLoop: Rule = (scores, { loop, sampled }) => {
  if (loop?.index === sampled.length) scores[loop.token] = -Infinity;
};

export const suppressBlankStart: Rule = (scores, { vocabulary, timestamps, sampled }) => {
  if (sampled.length <= Number(timestamps)) for (const token of vocabulary.suppressedAtStart) scores[token] = -Infinity;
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

/** Whisper was trained to leave out a sentence that the window cuts, and does so too with one that only nears the edge. */
export const finishTheSpeech: Rule = (scores, { vocabulary, sampled, unfinishedSeconds }) => {
  const last = sampled.at(-1);
  if (isTimestamp(last, vocabulary) && last < timestampAt(unfinishedSeconds, vocabulary))
    scores[vocabulary.endOfText] = -Infinity;
};

export const forbidTimestamps: Rule = (scores, { vocabulary }) => {
  scores.fill(-Infinity, vocabulary.firstTimestamp);
};

const TIMESTAMP_RULES = [startWithTimestamp, pairTimestamps, advanceTimestamps, stayWithinAudio, finishTheSpeech];

export function applyRules(scores: Float32Array, context: RuleContext): Float32Array {
  const rules = [
    suppressNonSpeech,
    keepToScript,
    avoidTheLoop,
    suppressBlankStart,
    ...(context.timestamps ? TIMESTAMP_RULES : [forbidTimestamps]),
  ];
  for (const rule of rules) rule(scores, context);
  return scores;
}
