/** Chooses the language to write in, from what detection found and from what was spoken before. */
import type { Impression } from '../decoding/opening.ts';

export interface LanguageOption {
  language: string;
  /** How likely it is before any text is decoded, as a logarithm. */
  logPrior: number;
}

/** Detection is taken at its word from here. */
export const SURE_LANGUAGE_PROBABILITY = 0.6;
/** Few people speak these, yet Whisper readily takes far or noisy English for them. */
const OVERDETECTED = new Set(['cy', 'haw', 'nn', 'jw', 'la', 'mi', 'sn', 'km', 'br', 'fo', 'sa', 'yi', 'yo', 'si']);
const OVERDETECTED_WEIGHT = 0.1;
/** Hindi and Urdu sound alike, and Whisper leans to Urdu. */
const URDU_WEIGHT = 0.1;
/** The language spoken before is this many times likelier than detection says, and more so after little speech. */
const STAYING_WEIGHT = 4;
/** With less speech than this, detection is mostly a guess. */
const SHORT_SECONDS = 2;
const SHORT_STAYING_WEIGHT = 30;
/** A second language is decoded too if it is at least this likely, as a share of the first. */
const RIVAL_SHARE = 0.1;
/** How much the text's mean log probability counts against the prior. */
const TEXT_WEIGHT = 4;

/** Detection's probabilities, weighted by what is known of its habits. Likeliest first. */
export function weighLanguages({ languages }: Impression): [language: string, weight: number][] {
  const weightOf = (language: string): number =>
    OVERDETECTED.has(language) ? OVERDETECTED_WEIGHT : language === 'ur' ? URDU_WEIGHT : 1;
  return [...languages]
    .map(([language, probability]): [string, number] => [language, probability * weightOf(language)])
    .sort((a, b) => b[1] - a[1]);
}

/**
 * The likeliest language, and the expected one too if it comes close. Without a language spoken before, the expected
 * one is English, which a lone word or unclear speech most often turns out to be.
 */
export function languageOptions(
  impression: Impression,
  before: string | undefined,
  speechSeconds: number,
): LanguageOption[] {
  const expected = before ?? 'en';
  const staying = speechSeconds < SHORT_SECONDS ? SHORT_STAYING_WEIGHT : before ? STAYING_WEIGHT : 1;
  // A language that was spoken before has earned its place, however rare it is.
  const weights = new Map(weighLanguages(impression)).set(
    expected,
    staying * (impression.languages.get(expected) ?? 0),
  );
  const ranked = [...weights].sort((a, b) => b[1] - a[1]);
  return ranked
    .filter(([language, weight], rank) => rank === 0 || (language === expected && weight >= RIVAL_SHARE * ranked[0][1]))
    .map(([language, weight]) => ({ language, logPrior: Math.log(weight) }));
}

/** The first, unless another gave text that passed the guards and is likelier. */
export function bestLanguage<Try extends LanguageOption & { meanLogProbability: number; failed?: boolean }>(
  tries: readonly Try[],
): Try {
  const merit = ({ logPrior, meanLogProbability }: Try): number => logPrior + TEXT_WEIGHT * meanLogProbability;
  return tries.reduce((best, other) => (!other.failed && merit(other) > merit(best) ? other : best));
}
