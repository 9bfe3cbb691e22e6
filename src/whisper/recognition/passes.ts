/** Runs Whisper over an utterance or its parts, with one recognition's options. */
import { levelled } from '../../audio/speech-level.ts';
import { SAMPLE_RATE } from '../../audio/types.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, shiftRanges } from '../../transcript/ranges.ts';
import { decodeWithFallback, isDegenerate, isSilence, isUnlikely } from '../decoding/guards.ts';
import { annotationProbability, firstImpression, type Impression } from '../decoding/opening.ts';
import { logMel } from '../features.ts';
import type { WhisperModel } from '../model.ts';
import { fitToSpeech, type AlignedWord } from '../timing/fit.ts';
import { withoutDoubles } from './doubles.ts';
import { Encoding, POSITION_SAMPLES, type DecodeRequest } from './encoding.ts';
import { unfinishedUntil } from './missed-speech.ts';
import { STYLE_PROMPTS } from './script.ts';
import type { RecognitionOptions, Utterance } from './types.ts';

/** Whisper needs some silence to know that the speech has ended, and is unreliable on a very short input. */
const TRAILING_SILENCE_SECONDS = 3;
const LEAST_ENCODED_SECONDS = 8;

export interface Hypothesis {
  words: AlignedWord[];
  language: string;
  meanLogProbability: number;
  /** The text looped, or is unlikely. */
  failed: boolean;
}

export interface Decoding extends Partial<Omit<DecodeRequest, 'context' | 'temperature'>> {
  language: string;
  /** Whether to sample again after a line that fails the guards. */
  fallback?: boolean;
}

/** One run of the encoder. */
export interface Pass extends Impression {
  /** The audio is shorter than the encoder, and got only as much of it as it needs. */
  isShort: boolean;
  /** The language that was chosen or spoken before, or else English. */
  expectedLanguage: string;
  decode(how: Decoding): Promise<Hypothesis>;
  annotationProbability(language: string): Promise<number>;
}

export const secondsOf = ({ samples }: Utterance): number => samples.length / SAMPLE_RATE;

export function partOf({ samples, speech }: Utterance, range: TimeRange): Utterance {
  const [from, to] = [range.startSeconds, range.endSeconds].map((seconds) => Math.round(seconds * SAMPLE_RATE));
  return { samples: samples.subarray(from, to), speech: shiftRanges(clipRanges(speech, range), -range.startSeconds) };
}

export class Passes {
  constructor(
    readonly model: WhisperModel,
    readonly options: RecognitionOptions,
  ) {}

  /** The pass lasts until `use` returns, and no other may begin before then. */
  async run<Result>(
    utterance: Utterance,
    use: (pass: Pass) => Promise<Result>,
    { wholeEncoder = false } = {},
  ): Promise<Result> {
    const { model } = this;
    const { stopwatch } = model;
    const { samples, speech } = utterance;
    const { audioPositions, melBins } = model.shape;
    const seconds = wholeEncoder
      ? Infinity
      : Math.max(secondsOf(utterance) + TRAILING_SILENCE_SECONDS, LEAST_ENCODED_SECONDS);
    const positions = Math.min(audioPositions, Math.ceil((seconds * SAMPLE_RATE) / POSITION_SAMPLES));
    const features = await stopwatch.time('features', () => logMel(levelled(samples, speech), melBins, 2 * positions));
    const audio = await stopwatch.time('encoder', () => model.network.encode(features));
    try {
      const impression = await stopwatch.time('decoder', () => firstImpression(audio, model.vocabulary));
      const encoded = { audio, sampleCount: samples.length, unfinishedSeconds: unfinishedUntil(speech) };
      const encoding = new Encoding(model, { ...encoded, task: this.options.task });
      const decode = (how: Decoding): Promise<Hypothesis> => this.decode(encoding, impression, speech, how);
      return await use({
        ...impression,
        isShort: positions < audioPositions,
        expectedLanguage: this.options.language ?? this.options.likelyLanguage ?? 'en',
        decode,
        annotationProbability: (language) => annotationProbability(audio, model.vocabulary, language),
      });
    } finally {
      audio.dispose();
    }
  }

  private async decode(
    encoding: Encoding,
    { noSpeechProbability }: Impression,
    speech: readonly TimeRange[],
    { fallback, ...how }: Decoding,
  ): Promise<Hypothesis> {
    const { task, hurried, beamSize = 1 } = this.options;
    // A translation does not follow the audio word by word, and hurried text is not checked against it.
    const isChecked = !hurried && task === 'transcribe';
    // Text without timestamps has fewer errors but skips more, so it suits only a pass whose gaps are tried again.
    const request = {
      prefix: [],
      beamSize,
      timestamps: !isChecked,
      context: await this.contextFor(how.language),
      ...how,
    };
    const decode = (temperature: number): ReturnType<Encoding['decode']> =>
      encoding.decode({ ...request, temperature });
    const line = await (fallback ? decodeWithFallback(decode, noSpeechProbability) : decode(0));
    const words = isSilence(line, noSpeechProbability) ? [] : await encoding.timeWords(line, how.language);
    return {
      words: fitToSpeech(isChecked ? withoutDoubles(words) : words, speech),
      language: how.language,
      meanLogProbability: line.meanLogProbability,
      failed: isDegenerate(line) || isUnlikely(line),
    };
  }

  /** The terms come first and are kept whole before the previous text is. Most of the decoder stays free for speech. */
  private async contextFor(language: string): Promise<number[]> {
    const { model, options } = this;
    const room = Math.floor(model.shape.textPositions / 3);
    const style = options.task === 'transcribe' ? (STYLE_PROMPTS[language] ?? '') : '';
    const terms = (await model.encodeText(options.terms?.length ? ` ${options.terms.join(', ')}.` : style)).slice(
      0,
      room,
    );
    const previous = await model.encodeText(options.previousText ? ` ${options.previousText}` : '');
    return [...terms, ...previous.slice(Math.max(0, previous.length - (room - terms.length)))];
  }
}
