/** One pass over some audio: encode it, decode it, and time the words. */
import { SAMPLE_RATE } from '../audio/types.ts';
import type { Stopwatch } from '../compute/stopwatch.ts';
import type { Task, Word } from '../transcript/model.ts';
import { decodeWithFallback, isDegenerate, isSilence, isUnlikely, type Attempt } from './decoding/guards.ts';
import { LoopWatch } from './decoding/loop-watch.ts';
import { firstImpression, promptOf, type Impression } from './decoding/opening.ts';
import { followBeams, followOneLine, type Line, type Search } from './decoding/search.ts';
import { HOP_SAMPLES, logMel } from './features.ts';
import type { WhisperModel } from './model.ts';
import type { EncodedAudio } from './network.ts';
import { affinityOf, normalised, tokenStarts, tokenSupport, type Affinity } from './timing/alignment.ts';
import { textOfTokens, wordsOfTokens } from './timing/words.ts';

export const POSITION_SAMPLES = 2 * HOP_SAMPLES;
/** Attention reaches a word this long before forced aligners start it. */
const ATTENTION_LEAD_SECONDS = 0.04;
/** Left after each word, so that one typed in between gets a length without moving its neighbours. */
const ROOM_SECONDS = 0.01;
/** Faster than anyone speaks, in the scripts that take the most tokens. */
const MOST_TOKENS_PER_SECOND = 30;

export interface PassRequest {
  samples: Float32Array;
  /** The text may not end before this time. */
  unfinishedSeconds: number;
  /** How much of the encoder to use: the audio, then silence. */
  positions: number;
  /** Chooses the language to write in, given what was heard. */
  chooseLanguage(heard: Impression): string;
  /** The tokens that Whisper takes for the text before this audio. */
  contextFor(language: string): Promise<number[]>;
  /** The tokens of text that this audio is known to begin with. */
  prefix: readonly number[];
  task: Task;
  beamSize: number;
  /** Whether the first try has timestamp tokens. Later ones always do: they hold a wandering line to the audio. */
  timestamps: boolean;
  /** Whether to sample again after a line that fails the guards. */
  fallback: boolean;
  onDraft?: (text: string) => void;
}

export interface PassResult extends Impression {
  words: Word[];
  meanLogProbability: number;
  /** The text looped, or is unlikely. */
  doubtful: boolean;
}

class Pass {
  constructor(
    private readonly model: WhisperModel,
    private readonly audio: EncodedAudio,
    private readonly request: PassRequest,
    private readonly language: string,
  ) {}

  async decode(context: readonly number[], temperature: number): Promise<Attempt> {
    const { shape, vocabulary } = this.model;
    const { samples, unfinishedSeconds, prefix, task, beamSize, onDraft } = this.request;
    const audioSeconds = samples.length / SAMPLE_RATE;
    const timestamps = this.request.timestamps || temperature > 0;
    const prompt = [
      ...promptOf(vocabulary, this.language, task, context),
      ...(timestamps ? [] : [vocabulary.noTimestamps]),
    ];
    const loops = new LoopWatch(async (text) => tokenSupport(await this.affinity(text)).slice(1, -1));
    const search: Search = {
      audio: this.audio,
      vocabulary,
      vocabularySize: shape.vocabularySize,
      timestamps,
      audioSeconds,
      unfinishedSeconds,
      prompt,
      forced: timestamps && prefix.length > 0 ? [vocabulary.firstTimestamp, ...prefix] : prefix,
      mostTokens: Math.min(
        shape.textPositions - prompt.length - 2,
        Math.ceil((audioSeconds + 1) * MOST_TOKENS_PER_SECOND),
      ),
      watch: async (tokens) => {
        const text = this.textTokens(tokens);
        if (temperature === 0) onDraft?.(this.spell(text));
        const kept = await loops.check(text);
        let passed = 0;
        return kept && tokens.findIndex((token) => token < vocabulary.endOfText && passed++ === kept);
      },
    };
    const line = await (temperature === 0 && beamSize > 1
      ? followBeams(search, beamSize)
      : followOneLine(search, temperature));
    const unprovenText = this.spell(loops.unproven(this.textTokens(line.choices.map((choice) => choice.token))));
    return { ...line, unprovenText, ending: loops.miscounted ? 'unfinished' : line.ending };
  }

  async timeWords(line: Line): Promise<Word[]> {
    const { vocabulary } = this.model;
    const choices = line.choices.filter(({ token }) => token < vocabulary.endOfText);
    if (choices.length === 0) return [];
    const starts = tokenStarts(normalised(await this.affinity(choices.map((choice) => choice.token))));
    const secondsAt = (row: number): number => (starts[row] * POSITION_SAMPLES) / SAMPLE_RATE + ATTENTION_LEAD_SECONDS;
    return wordsOfTokens(
      choices.map(({ token, logProbability }, index) => ({
        bytes: vocabulary.bytesOf(token),
        probability: Math.exp(logProbability),
        startSeconds: secondsAt(index + 1),
        endSeconds: secondsAt(index + 2) - ROOM_SECONDS,
      })),
    );
  }

  /**
   * The decoder listens for a token while it predicts it. So the rows are: one that stands for the time before the
   * text, one for each token, and one for the time after it.
   */
  private async affinity(text: readonly number[]): Promise<Affinity> {
    const { vocabulary } = this.model;
    const prompt = promptOf(vocabulary, this.language, this.request.task);
    const tokens = [...prompt, vocabulary.noTimestamps, ...text];
    const maps = { values: await this.audio.attend(tokens), rows: tokens.length, positions: this.audio.positions };
    return affinityOf(maps, prompt.length - 1, Math.ceil(this.request.samples.length / POSITION_SAMPLES));
  }

  private textTokens(tokens: readonly number[]): number[] {
    return tokens.filter((token) => token < this.model.vocabulary.endOfText);
  }

  private spell(text: readonly number[]): string {
    return textOfTokens(text.map(this.model.vocabulary.bytesOf));
  }
}

export async function runPass(model: WhisperModel, request: PassRequest, stopwatch: Stopwatch): Promise<PassResult> {
  const features = await stopwatch.time('features', () =>
    logMel(request.samples, model.shape.melBins, 2 * request.positions),
  );
  const audio = await stopwatch.time('encoder', () => model.network.encode(features));
  try {
    const heard = await stopwatch.time('decoder', () => firstImpression(audio, model.vocabulary));
    const language = request.chooseLanguage(heard);
    const context = await request.contextFor(language);
    const pass = new Pass(model, audio, request, language);
    const decode = (temperature: number): Promise<Attempt> =>
      pass.decode(temperature > 0.5 ? [] : context, temperature);
    const line = await stopwatch.time('decoder', () =>
      request.fallback ? decodeWithFallback(decode, heard.noSpeechProbability) : decode(0),
    );
    const silent = isSilence(line, heard.noSpeechProbability);
    const words = silent ? [] : await stopwatch.time('word times', () => pass.timeWords(line));
    const doubtful = isDegenerate(line) || isUnlikely(line);
    return { ...heard, language, words, meanLogProbability: line.meanLogProbability, doubtful };
  } finally {
    audio.dispose();
  }
}
