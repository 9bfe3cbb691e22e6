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
const UNCLEAR_BEAMS = 4;
/** Beams favour short text, so theirs has to be this much likelier for each token to lead. */
const BEAM_ADVANTAGE = 0.02;
/** With this much speech left out, the text is decoded again with timestamps, which skip less. */
const SKIPPED_SECONDS = { clear: 2.5, unclear: 0.4 };

export interface FirstPass extends Hypothesis {
  /** How sure detection was of the likeliest language. */
  languageProbability: number;
  /** The first decoding was good enough. */
  isClear: boolean;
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
  // Beams would only follow a line that looped into the same loop.
  const wantsBeams = !isClear(greedy) && (passes.options.beamSize ?? 1) === 1 && greedy.ended;
  const beam = wantsBeams ? await pass.decode({ language, beamSize: UNCLEAR_BEAMS }) : greedy;
  const isLikelier = beam.meanLogProbability > greedy.meanLogProbability + BEAM_ADVANTAGE;
  const best = !wantsBeams ? greedy : isLikelier ? joined(beam, greedy) : joined(greedy, beam);
  const skipped = missedSpeech(best.words, speech).flatMap((missed) => clipRanges(speech, missed));
  if (!best.failed && totalSeconds(skipped) < SKIPPED_SECONDS[isClear(greedy) ? 'clear' : 'unclear']) return best;
  return joined(best, await pass.decode({ language, timestamps: true, beamSize: 1 }));
}

export async function firstPass(passes: Passes, utterance: Utterance, request: FirstPassRequest): Promise<FirstPass> {
  const { tentative, task, likelyLanguage } = passes.options;
  const isInDoubt = tentative || isFaint(utterance.samples, utterance.speech);
  const { next, ...first } = await passes.run(
    utterance,
    async (pass): Promise<FirstPass & { next?: 'dereverberate' | 'sample' }> => {
      const [[likeliest, languageProbability]] = pass.languages;
      const language = request.language ?? likelyLanguage ?? likeliest;
      const nothing = {
        languageProbability,
        utterance,
        isClear: true,
        language,
        words: [],
        meanLogProbability: 0,
        failed: false,
        ended: true,
      };
      if (tentative && pass.noSpeechProbability > MOST_NO_SPEECH_PROBABILITY) return nothing;
      const greedy = await decodeInBestLanguage(passes, pass, utterance, request);
      if (isInDoubt ? !(await isConvincing(pass, greedy)) : await isMadeUp(pass, greedy)) return nothing;

      const facts = { ...nothing, ...greedy, isClear: isClear(greedy) };
      if (tentative && greedy.words.length < PHRASE_WORDS) return facts;
      if (!facts.isClear && !request.isDry && isReverberant(utterance.samples))
        return { ...facts, next: 'dereverberate' };
      const best = task === 'transcribe' ? await improve(passes, pass, utterance, greedy) : greedy;
      if (!best.failed) return { ...facts, ...best };
      if (pass.isShort) return { ...facts, next: 'sample' };
      return { ...facts, ...(await pass.decode({ language: best.language, fallback: true })) };
    },
  );

  if (next === 'dereverberate') {
    const samples = await passes.stopwatch.time('dereverberation', () => dereverberated(utterance.samples));
    return firstPass(passes, { ...utterance, samples }, { ...request, isDry: true });
  }
  if (next !== 'sample') return first;
  return {
    ...first,
    ...(await passes.run(utterance, (pass) => pass.decode({ language: first.language, fallback: true }), true)),
  };
}
