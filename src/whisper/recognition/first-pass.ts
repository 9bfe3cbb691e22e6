/** One run of the encoder over an utterance, decoded once if the speech is clear and in several ways if it is not. */
import { dereverberated, isReverberant } from '../../audio/dereverb.ts';
import { isFaint } from '../../audio/speech-level.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import { combine } from './combine.ts';
import { bestLanguage, languageOptions } from './language.ts';
import { missedSpeech } from './missed-speech.ts';
import type { Hypothesis, Pass, Passes } from './passes.ts';
import { isConvincing, isMadeUp, MOST_NO_SPEECH_PROBABILITY, PHRASE_WORDS } from './plausible.ts';
import type { Utterance } from './types.ts';

/** Text less likely than this is worth a beam search. Whisper is less sure of even clear speech outside English. */
const CLEAR_LOG_PROBABILITY = { english: -0.2, other: -0.5 };
const UNCLEAR_BEAMS = 5;
/** Beams favour short text, so theirs has to be this much likelier for each token to lead. */
const BEAM_ADVANTAGE = 0.02;
/** With this much speech left out, the text is decoded again with timestamps, which skip less. */
const SKIPPED_SECONDS = { clear: 2.5, unclear: 0.4 };

export interface FirstPass extends Hypothesis {
  /** How sure detection was of the likeliest language. */
  languageProbability: number;
  /** What was decoded, which may have had its echo taken out. */
  utterance: Utterance;
}

export interface FirstPassRequest {
  language?: string;
  onDraft?: (text: string) => void;
  /** Any echo has been taken out already. */
  isDry?: boolean;
}

async function decodeInBestLanguage(
  passes: Passes,
  pass: Pass,
  utterance: Utterance,
  request: FirstPassRequest,
): Promise<Hypothesis> {
  const { language, onDraft } = request;
  if (language) return pass.decode({ language, onDraft });
  const tries = [];
  for (const option of languageOptions(pass, passes.options.likelyLanguage, totalSeconds(utterance.speech)))
    tries.push({ ...option, ...(await pass.decode({ language: option.language, onDraft })) });
  return bestLanguage(tries);
}

function isClear({ language, meanLogProbability, failed }: Hypothesis): boolean {
  return !failed && meanLogProbability >= CLEAR_LOG_PROBABILITY[language === 'en' ? 'english' : 'other'];
}

/** The other hypothesis mends the first, unless only the other passed the guards. */
function joined(first: Hypothesis, other: Hypothesis): Hypothesis {
  const [leading, mending] = first.failed && !other.failed ? [other, first] : [first, other];
  return mending.failed ? leading : { ...leading, words: combine(leading.words, mending.words) };
}

async function improve(passes: Passes, pass: Pass, { speech }: Utterance, greedy: Hypothesis): Promise<Hypothesis> {
  const { language } = greedy;
  let best = greedy;
  if (!isClear(greedy) && (passes.options.beamSize ?? 1) === 1) {
    const beam = await pass.decode({ language, beamSize: UNCLEAR_BEAMS });
    const isLikelier = beam.meanLogProbability > greedy.meanLogProbability + BEAM_ADVANTAGE;
    best = isLikelier ? joined(beam, greedy) : joined(greedy, beam);
  }
  const skipped = missedSpeech(best.words, speech).flatMap((missed) => clipRanges(speech, missed));
  if (!best.failed && totalSeconds(skipped) < SKIPPED_SECONDS[isClear(greedy) ? 'clear' : 'unclear']) return best;
  return joined(best, await pass.decode({ language, timestamps: true, beamSize: 1 }));
}

/** The first decoding, or nothing if its words are not those of real speech. */
async function credibleText(
  passes: Passes,
  pass: Pass,
  utterance: Utterance,
  request: FirstPassRequest,
): Promise<Hypothesis | undefined> {
  const { tentative } = passes.options;
  if (tentative && pass.noSpeechProbability > MOST_NO_SPEECH_PROBABILITY) return undefined;
  const greedy = await decodeInBestLanguage(passes, pass, utterance, request);
  const mayBeNoise = tentative || isFaint(utterance.samples, utterance.speech);
  return (mayBeNoise ? await isConvincing(pass, greedy) : !(await isMadeUp(pass, greedy))) ? greedy : undefined;
}

/** The best that this run of the encoder gives, and what a further run should do, if one would help. */
async function decodePass(
  passes: Passes,
  pass: Pass,
  utterance: Utterance,
  request: FirstPassRequest,
): Promise<Hypothesis & { next?: 'dereverberate' | 'sample' }> {
  const { tentative, task } = passes.options;
  const greedy = await credibleText(passes, pass, utterance, request);
  if (!greedy)
    return { language: request.language ?? pass.expectedLanguage, words: [], meanLogProbability: 0, failed: false };
  if (tentative && greedy.words.length < PHRASE_WORDS) return greedy;
  if (!isClear(greedy) && !request.isDry && isReverberant(utterance.samples))
    return { ...greedy, next: 'dereverberate' };
  const best = task === 'transcribe' ? await improve(passes, pass, utterance, greedy) : greedy;
  if (!best.failed) return best;
  return pass.isShort ? { ...best, next: 'sample' } : pass.decode({ language: best.language, fallback: true });
}

export async function firstPass(passes: Passes, utterance: Utterance, request: FirstPassRequest): Promise<FirstPass> {
  const { next, ...first } = await passes.run(utterance, async (pass) => {
    const [[, languageProbability]] = pass.languages;
    return { ...(await decodePass(passes, pass, utterance, request)), languageProbability, utterance };
  });
  if (next === 'dereverberate') {
    const samples = await passes.model.stopwatch.time('dereverberation', () => dereverberated(utterance.samples));
    return firstPass(passes, { ...utterance, samples }, { ...request, isDry: true });
  }
  if (next !== 'sample') return first;
  const sample = (pass: Pass): Promise<Hypothesis> => pass.decode({ language: first.language, fallback: true });
  return { ...first, ...(await passes.run(utterance, sample, { wholeEncoder: true })) };
}
