/** Speech of up to 30 s in, timed words out. */
import { isFaint } from '../../audio/speech-level.ts';
import { cannotTranslate, unknownLanguage } from '../../problems/engine.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { WhisperModel } from '../model.ts';
import { shiftAligned, type AlignedWord } from '../timing/fit.ts';
import { checkDigits } from './digits.ts';
import { firstPass, type FirstPass } from './first-pass.ts';
import { splitByLanguage } from './language-parts.ts';
import { SURE_LANGUAGE_PROBABILITY } from './language.ts';
import { Passes } from './passes.ts';
import { isConvincing } from './plausible.ts';
import { recover } from './recover.ts';
import type { Recognition, RecognitionOptions, RecognizedWord, Utterance } from './types.ts';

type Text = Omit<Recognition, 'stageSeconds'>;

function checkOptions({ vocabulary }: WhisperModel, { language, task }: RecognitionOptions): void {
  const known = vocabulary.languages.size > 0 ? vocabulary.languages : new Set(['en']);
  if (language && !known.has(language)) throw new ProblemError(unknownLanguage(language));
  if (task === 'translate' && vocabulary.tasks.translate === undefined) throw new ProblemError(cannotTranslate);
}

function plain({ text, start, end, probability }: AlignedWord): RecognizedWord {
  return { text, start, end, probability };
}

async function recognizeInHaste(passes: Passes, utterance: Utterance): Promise<Text> {
  const { model, options } = passes;
  const prefix = (await model.encodeText(options.prefix ?? '')).slice(0, model.shape.textPositions / 2);
  return passes.run(utterance, async (pass) => {
    const [[likeliest, languageProbability]] = pass.languages;
    const isSure = languageProbability >= SURE_LANGUAGE_PROBABILITY;
    const language = options.language ?? (isSure ? undefined : options.likelyLanguage) ?? likeliest;
    const hypothesis = await pass.decode({ language, prefix });
    const isNoise = isFaint(utterance.samples, utterance.speech) && !(await isConvincing(pass, hypothesis));
    return { words: isNoise ? [] : hypothesis.words.map(plain), language, languageProbability };
  });
}

async function completed(passes: Passes, { utterance, words, language }: FirstPass): Promise<AlignedWord[]> {
  // A translation does not follow the audio word by word, so its gaps prove nothing.
  if (passes.options.task === 'translate' || words.length === 0) return words;
  // Most of a second look is no speech, and has no words for that reason.
  const all = passes.options.tentative ? words : await recover(passes, utterance, words, language);
  return checkDigits(passes, utterance, all, language);
}

async function recognizeWithCare(
  passes: Passes,
  utterance: Utterance,
  onDraft?: (text: string) => void,
): Promise<Text> {
  const first = await firstPass(passes, utterance, { language: passes.options.language, onDraft });
  const detects = !passes.options.language && !passes.options.tentative && first.words.length > 0;
  const words: RecognizedWord[] = [];
  for (const { startSeconds, pass } of (detects && (await splitByLanguage(passes, first))) || [
    { startSeconds: 0, pass: first },
  ]) {
    const found = shiftAligned(await completed(passes, pass), startSeconds);
    words.push(...found.map((word) => ({ ...plain(word), language: pass.language })));
  }
  return { words, language: first.language, languageProbability: first.languageProbability };
}

export async function recognize(
  model: WhisperModel,
  utterance: Utterance,
  options: RecognitionOptions,
  onDraft?: (text: string) => void,
): Promise<Recognition> {
  checkOptions(model, options);
  const passes = new Passes(model, options);
  const text = await (options.hurried
    ? recognizeInHaste(passes, utterance)
    : recognizeWithCare(passes, utterance, onDraft));
  return { ...text, stageSeconds: model.stopwatch.take() };
}
