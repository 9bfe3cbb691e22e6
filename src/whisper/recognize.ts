/** Speech of up to 30 s in, timed words out. */
import { isFaint, levelled } from '../audio/speech-level.ts';
import { SAMPLE_RATE } from '../audio/types.ts';
import { Stopwatch } from '../compute/stopwatch.ts';
import { cannotTranslate, unknownLanguage } from '../problems/engine.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Task, TimeRange, Word } from '../transcript/model.ts';
import { clipRanges, shiftRanges, shiftWords } from '../transcript/ranges.ts';
import { missedSpeech, unfinishedUntil } from './missed-speech.ts';
import type { WhisperModel } from './model.ts';
import { POSITION_SAMPLES, runPass, type PassRequest, type PassResult } from './pass.ts';
import { fitToSpeech } from './timing/fit.ts';

/** Times are seconds from the first sample. */
export interface Utterance {
  /** 16 kHz, at any level. */
  samples: Float32Array;
  speech: readonly TimeRange[];
}

export interface RecognitionOptions {
  /** Detected when absent. */
  language?: string;
  /** Kept when detection is unsure. */
  likelyLanguage?: string;
  task: Task;
  /** Names and terms that may be spoken. */
  terms?: readonly string[];
  previousText?: string;
  /** Text that the audio is known to begin with, spaces and all. The words returned begin with it too. */
  prefix?: string;
  beamSize?: number;
  /** One pass with no second tries, for text that will be decoded again anyway. */
  hurried?: boolean;
}

export interface Recognition {
  words: Word[];
  language: string;
  /** How sure detection was of the likeliest language. */
  languageProbability: number;
  stageSeconds: Record<string, number>;
}

/** Detection is taken at its word from here. */
export const SURE_LANGUAGE_PROBABILITY = 0.6;
/** Whisper needs to hear that the speech has ended, and is unreliable on a very short input. */
const TRAILING_SILENCE_SECONDS = 3;
const LEAST_ENCODED_SECONDS = 8;
/** Whisper names a word or two in almost any sound, so where speech is in doubt its words must average this. */
const CONFIDENT_PROBABILITY = 0.7;
const MOST_RECOVERY_DEPTH = 5;
/** Left alone, Whisper switches between the two Chinese scripts. A vocabulary in the other one overrides this. */
const STYLE_PROMPTS: Record<string, string> = { zh: '这是一段普通话的录音。' };

function encoderPositions(model: WhisperModel, samples: Float32Array): number {
  const seconds = Math.max(samples.length / SAMPLE_RATE + TRAILING_SILENCE_SECONDS, LEAST_ENCODED_SECONDS);
  return Math.min(model.shape.audioPositions, Math.ceil((seconds * SAMPLE_RATE) / POSITION_SAMPLES));
}

/** The terms come first and are kept whole before the previous text is. Most of the decoder stays free for speech. */
async function contextOf(model: WhisperModel, options: RecognitionOptions, language: string): Promise<number[]> {
  const room = Math.floor(model.shape.textPositions / 3);
  const style = options.task === 'transcribe' ? (STYLE_PROMPTS[language] ?? '') : '';
  const terms = (await model.encodeText(options.terms?.length ? ` ${options.terms.join(', ')}.` : style)).slice(
    0,
    room,
  );
  const previous = await model.encodeText(options.previousText ? ` ${options.previousText}` : '');
  return [...terms, ...previous.slice(Math.max(0, previous.length - (room - terms.length)))];
}

function isConfident({ words, doubtful }: PassResult): boolean {
  return !doubtful && words.reduce((sum, word) => sum + word.probability, 0) >= CONFIDENT_PROBABILITY * words.length;
}

function checkOptions({ vocabulary }: WhisperModel, { language, task }: RecognitionOptions): void {
  const known = vocabulary.languages.size > 0 ? vocabulary.languages : new Set(['en']);
  if (language && !known.has(language)) throw new ProblemError(unknownLanguage(language));
  if (task === 'translate' && vocabulary.tasks.translate === undefined) throw new ProblemError(cannotTranslate);
}

export async function recognize(
  model: WhisperModel,
  utterance: Utterance,
  options: RecognitionOptions,
  onDraft?: (text: string) => void,
): Promise<Recognition> {
  checkOptions(model, options);
  const stopwatch = new Stopwatch();
  // A translation does not follow the audio word by word, so its gaps prove nothing.
  const recovers = !options.hurried && options.task === 'transcribe';

  /** A short input is tried first on as much of the encoder as it needs, and on all of it if that goes badly. */
  async function hear({ samples, speech }: Utterance, changes: Partial<PassRequest>): Promise<PassResult> {
    const request: PassRequest = {
      samples: levelled(samples, speech),
      unfinishedSeconds: unfinishedUntil(speech),
      positions: model.shape.audioPositions,
      chooseLanguage: (heard) =>
        options.language ??
        (heard.languageProbability < SURE_LANGUAGE_PROBABILITY ? options.likelyLanguage : undefined) ??
        heard.language,
      contextFor: (language) => contextOf(model, options, language),
      prefix: [],
      task: options.task,
      beamSize: options.beamSize ?? 1,
      // Text without timestamps has fewer errors but skips more, so it suits only a pass whose gaps are heard again.
      timestamps: !recovers,
      fallback: true,
      ...changes,
    };
    const positions = encoderPositions(model, samples);
    const short = positions < request.positions || options.hurried;
    let result = await runPass(model, short ? { ...request, positions, fallback: false } : request, stopwatch);
    if (isFaint(samples, speech) && !isConfident(result)) return { ...result, words: [] };
    if (short && result.doubtful && !options.hurried) result = await runPass(model, request, stopwatch);
    return { ...result, words: fitToSpeech(result.words, speech) };
  }

  /** Whisper sometimes stops early or skips a sentence. Speech that got no words is heard again on its own. */
  async function recover(
    { samples, speech }: Utterance,
    words: Word[],
    language: string,
    depth: number,
  ): Promise<Word[]> {
    if (words.length === 0 || depth > MOST_RECOVERY_DEPTH) return words;
    const all = [...words];
    for (const gap of missedSpeech(words, speech, samples.length / SAMPLE_RATE).reverse()) {
      const part = {
        samples: samples.subarray(Math.round(gap.startSeconds * SAMPLE_RATE), Math.round(gap.endSeconds * SAMPLE_RATE)),
        speech: shiftRanges(clipRanges(speech, gap), -gap.startSeconds),
      };
      const found = await hear(part, { chooseLanguage: () => language, timestamps: true });
      if (found.doubtful || found.words.length <= gap.to - gap.from) continue;
      const recovered = await recover(part, found.words, language, depth + 1);
      all.splice(gap.from, gap.to - gap.from, ...shiftWords(recovered, gap.startSeconds));
    }
    return all;
  }

  const prefix = (await model.encodeText(options.prefix ?? '')).slice(0, model.shape.textPositions / 2);
  const { words, language, languageProbability } = await hear(utterance, { prefix, onDraft });
  const complete = recovers ? await recover(utterance, words, language, 1) : words;
  return { words: complete, language, languageProbability, stageSeconds: stopwatch.seconds };
}
