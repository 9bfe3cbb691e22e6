/** Whisper writes an utterance in one language, so one in which the language changes is cut where it does. */
import { lengthOf } from '../../audio/range-sets.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import { runsOf } from '../../transcript/runs.ts';
import { shiftAligned, type AlignedWord } from '../timing/fit.ts';
import { firstPass, type FirstPass } from './first-pass.ts';
import { weighLanguages } from './language.ts';
import { partOf, secondsOf, type Passes } from './passes.ts';

/** Detection this sure of a whole utterance leaves little room for a second language. */
const WHOLLY_ONE_LANGUAGE = 0.95;
/** A phrase needs this much speech, and detection this sure, to start another language. */
const LEAST_SPEECH_SECONDS = 2;
const OTHER_LANGUAGE_PROBABILITY = 0.88;
/** Unclear speech is often detected as another language, but then gives unlikely text in it. */
const LIKELY_LOG_PROBABILITY = -0.55;
const PHRASE_SECONDS = 6;
const LEAST_PAUSE_SECONDS = 0.15;
/** A phrase whose words are this much less probable than the rest's may be in another language. */
const SUSPICIOUS_DROP = 0.25;
/** What a change of language costs, against the log probabilities of the phrases. */
const CHANGE_COST = 2;
const LEAST_PROBABILITY = 1e-3;

export interface LanguagePart {
  startSeconds: number;
  pass: FirstPass;
}

/** Cuts at the longest pause, again and again, until the pieces are short. They join up to the whole range. */
export function phrasesOf(speech: readonly TimeRange[], range: TimeRange): TimeRange[] {
  const runs = clipRanges(speech, range);
  const pauses = runs
    .slice(1)
    .map((run, index) => ({ startSeconds: runs[index].endSeconds, endSeconds: run.startSeconds, index }))
    .filter(({ index }) => Math.min(totalSeconds(runs.slice(0, index + 1)), totalSeconds(runs.slice(index + 1))) >= 1);
  const [longest] = pauses.sort((a, b) => lengthOf(b) - lengthOf(a));
  if (totalSeconds(runs) <= PHRASE_SECONDS || !longest || lengthOf(longest) < LEAST_PAUSE_SECONDS) return [range];
  const cut = (longest.startSeconds + longest.endSeconds) / 2;
  return [...phrasesOf(speech, { ...range, endSeconds: cut }), ...phrasesOf(speech, { ...range, startSeconds: cut })];
}

/** The likeliest language for each phrase, where changes have a cost. */
export function likeliestPath(phrases: readonly ReadonlyMap<string, number>[], languages: readonly string[]): string[] {
  let paths = languages.map(() => ({ score: 0, path: [] as string[] }));
  for (const probabilities of phrases) {
    const best = paths.reduce((a, b) => (b.score > a.score ? b : a));
    paths = paths.map((own, index) => {
      const { score, path } =
        own.score >= best.score - CHANGE_COST ? own : { ...best, score: best.score - CHANGE_COST };
      const probability = Math.max(LEAST_PROBABILITY, probabilities.get(languages[index]) ?? 0);
      return { score: score + Math.log(probability), path: [...path, languages[index]] };
    });
  }
  return paths.reduce((a, b) => (b.score > a.score ? b : a)).path;
}

/** The mean probability of the words in a range, which counts as low where they are few. */
function confidenceIn(words: readonly AlignedWord[], range: TimeRange): number {
  const within = words.filter(
    ({ focus }) => focus.startSeconds >= range.startSeconds && focus.startSeconds < range.endSeconds,
  );
  return within.reduce((sum, word) => sum + word.probability, 0) / Math.max(within.length, lengthOf(range) / 2);
}

/** The phrases that are worth a pass of their own to find their language. */
function suspects(phrases: readonly TimeRange[], first: FirstPass, before: string | undefined): TimeRange[] {
  const confidence = (phrase: TimeRange): number => confidenceIn(first.words, phrase);
  const ranked = phrases.toSorted((a, b) => confidence(a) - confidence(b));
  const isUnsure = first.languageProbability < WHOLLY_ONE_LANGUAGE;
  const isWeak = confidence(ranked[0]) < confidence(ranked[ranked.length >> 1]) - SUSPICIOUS_DROP;
  return [
    ...(isUnsure || (before && before !== first.language) ? [phrases[0]] : []),
    ...(isUnsure ? [phrases[phrases.length - 1]] : []),
    ...(isWeak ? [ranked[0]] : []),
  ];
}

/** Each run of phrases in one language. None if detection finds only the language of the first pass. */
async function languageRuns(passes: Passes, first: FirstPass): Promise<(TimeRange & { language: string })[]> {
  const { utterance } = first;
  const phrases = phrasesOf(utterance.speech, { startSeconds: 0, endSeconds: secondsOf(utterance) });
  const long = phrases.filter((phrase) => totalSeconds(clipRanges(utterance.speech, phrase)) >= LEAST_SPEECH_SECONDS);
  if (long.length < 2) return [];

  const detected = new Map<TimeRange, Map<string, number>>();
  const sure = new Set([first.language]);
  async function detect(some: readonly TimeRange[]): Promise<void> {
    for (const phrase of some) {
      if (detected.has(phrase)) continue;
      const weights = await passes.run(partOf(utterance, phrase), async (pass) => weighLanguages(pass));
      detected.set(phrase, new Map(weights));
      if (long.includes(phrase) && weights[0][1] >= OTHER_LANGUAGE_PROBABILITY) sure.add(weights[0][0]);
    }
  }
  await detect(suspects(long, first, passes.options.likelyLanguage));
  if (sure.size === 1) return [];
  await detect(phrases);

  const path = likeliestPath(
    phrases.map((phrase) => detected.get(phrase)!),
    [...sure],
  );
  const labelled = phrases.map((phrase, index) => ({ ...phrase, language: path[index] }));
  return runsOf(labelled, (a, b) => a.language !== b.language).map((run) => ({
    ...run[0],
    endSeconds: run[run.length - 1].endSeconds,
  }));
}

/** A first pass for each language's part, if the text bears out that there is another language than the first's. */
export async function splitByLanguage(passes: Passes, first: FirstPass): Promise<LanguagePart[] | undefined> {
  const runs = await languageRuns(passes, first);
  const passOver = ({ language, ...range }: (typeof runs)[number]): Promise<FirstPass> =>
    firstPass(passes, partOf(first.utterance, range), { language, isDry: true });
  const borneOut = new Map<TimeRange, FirstPass>();
  for (const run of runs.filter(({ language }) => language !== first.language)) {
    const pass = await passOver(run);
    const confidence = confidenceIn(shiftAligned(pass.words, run.startSeconds), run);
    const isLikely = pass.meanLogProbability >= LIKELY_LOG_PROBABILITY || confidence > confidenceIn(first.words, run);
    if (pass.words.length > 0 && !pass.failed && isLikely) borneOut.set(run, pass);
  }
  if (borneOut.size === 0) return undefined;
  const parts: LanguagePart[] = [];
  for (const run of runs)
    parts.push({
      startSeconds: run.startSeconds,
      pass: borneOut.get(run) ?? (await passOver({ ...run, language: first.language })),
    });
  return parts;
}
