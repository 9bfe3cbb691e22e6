/** Whisper names a word or two in almost any sound. These tell such words from those of real speech. */
import { lengthOf } from '../../audio/range-sets.ts';
import { SURE_LANGUAGE_PROBABILITY } from './language.ts';
import type { Hypothesis, Pass } from './passes.ts';

/** Above this, sound that may be noise is not even decoded. */
export const MOST_NO_SPEECH_PROBABILITY = 0.6;
/** Music and noise give 0.3 and more, and even faint speech under 0.1. */
const MOST_ANNOTATION_PROBABILITY = 0.15;
const CLEAR_ANNOTATION_PROBABILITY = 0.3;
const LIKELY_LANGUAGE = 0.25;
const LEAST_LOG_PROBABILITY = -0.8;
/** Song, and speech that music leads into, open with an annotation. They count if they give a likely phrase. */
export const PHRASE_WORDS = 5;
const PHRASE_LOG_PROBABILITY = -0.55;

function isLikelyPhrase({ words, meanLogProbability }: Hypothesis): boolean {
  const sounded = words.filter(({ focus }) => lengthOf(focus) >= 0.05);
  return meanLogProbability >= PHRASE_LOG_PROBABILITY && sounded.length >= Math.max(PHRASE_WORDS, 0.8 * words.length);
}

/** For sound that may not be speech at all. The less it sounds like speech, the clearer its language has to be. */
export async function isConvincing(pass: Pass, hypothesis: Hypothesis): Promise<boolean> {
  const { failed, meanLogProbability, language } = hypothesis;
  if (failed || meanLogProbability < LEAST_LOG_PROBABILITY) return false;
  const languageProbability = pass.languages.get(language) ?? 0;
  if (isLikelyPhrase(hypothesis) && languageProbability >= SURE_LANGUAGE_PROBABILITY) return true;
  if (languageProbability < LIKELY_LANGUAGE && language !== pass.expectedLanguage) return false;
  const annotation = await pass.annotationProbability(language);
  return annotation <= (languageProbability >= LIKELY_LANGUAGE ? 1 : 1 / 3) * MOST_ANNOTATION_PROBABILITY;
}

/** For sound that voice activity took for speech. */
export async function isMadeUp(pass: Pass, hypothesis: Hypothesis): Promise<boolean> {
  const isWeak = hypothesis.meanLogProbability < LEAST_LOG_PROBABILITY || hypothesis.words.length < PHRASE_WORDS;
  return isWeak && (await pass.annotationProbability(hypothesis.language)) > CLEAR_ANNOTATION_PROBABILITY;
}
