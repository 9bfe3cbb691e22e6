/** Some audio that has been through the encoder, and can be decoded as often as is worthwhile. */
import { SAMPLE_RATE } from '../../audio/types.ts';
import type { Task } from '../../transcript/model.ts';
import type { Attempt } from '../decoding/guards.ts';
import { LoopWatch } from '../decoding/loop-watch.ts';
import { promptOf } from '../decoding/opening.ts';
import { followBeams, followOneLine, type Line, type Search } from '../decoding/search.ts';
import { HOP_SAMPLES } from '../features.ts';
import type { WhisperModel } from '../model.ts';
import type { EncodedAudio } from '../network.ts';
import { affinityOf, focusOf, tokenSpans, type Affinity } from '../timing/alignment.ts';
import type { AlignedWord } from '../timing/fit.ts';
import { textOfTokens, wordsOfTokens } from '../timing/words.ts';
import { foreignTokens } from './script.ts';

export const POSITION_SAMPLES = 2 * HOP_SAMPLES;
/** Attention reaches a word this long before forced aligners start it. */
const ATTENTION_LEAD_SECONDS = 0.04;
/** Left after each word, so that one typed in between gets a length without moving its neighbours. */
const ROOM_SECONDS = 0.01;
/** Faster than anyone speaks, in the scripts that take the most tokens. */
const MOST_TOKENS_PER_SECOND = 30;

/** The context is said to have lasted 4 s. */
const CONTEXT_TIMESTAMPS = 200;

export interface EncodedSpeech {
  audio: EncodedAudio;
  sampleCount: number;
  /** The text may not end before this time. */
  unfinishedSeconds: number;
  task: Task;
}

export interface DecodeRequest {
  language: string;
  /** The tokens that Whisper takes for the text before this audio. */
  context: readonly number[];
  /** The tokens of text that this audio is known to begin with. */
  prefix: readonly number[];
  beamSize: number;
  /** Sampled lines always have timestamp tokens, which hold a wandering line to the audio. */
  timestamps: boolean;
  temperature: number;
  onDraft?: (text: string) => void;
}

export class Encoding {
  constructor(
    private readonly model: WhisperModel,
    private readonly speech: EncodedSpeech,
  ) {}

  async decode(request: DecodeRequest): Promise<Attempt> {
    const { shape, vocabulary } = this.model;
    const { audio, sampleCount, unfinishedSeconds, task } = this.speech;
    const { language, prefix, beamSize, temperature, onDraft } = request;
    const audioSeconds = sampleCount / SAMPLE_RATE;
    const timestamps = request.timestamps || temperature > 0;
    const context = temperature > 0.5 ? [] : request.context;
    // Whisper pays little heed to a context without timestamps while it writes them itself.
    const { firstTimestamp } = vocabulary;
    const stamped =
      timestamps && context.length > 0 ? [firstTimestamp, ...context, firstTimestamp + CONTEXT_TIMESTAMPS] : context;
    const prompt = [...promptOf(vocabulary, language, task, stamped), ...(timestamps ? [] : [vocabulary.noTimestamps])];
    const loops = new LoopWatch(async (text) => {
      const spans = tokenSpans(await this.affinity(text, language));
      return spans.slice(1, -1).map(({ strong }) => strong.length);
    });
    const forced = timestamps && prefix.length > 0 ? [vocabulary.firstTimestamp, ...prefix] : prefix;
    const search: Search = {
      audio,
      vocabulary,
      vocabularySize: shape.vocabularySize,
      timestamps,
      audioSeconds,
      unfinishedSeconds,
      foreignTokens: task === 'transcribe' ? foreignTokens(vocabulary, language, request.context) : [],
      prompt,
      forced: forced.map((token) => ({ token, logProbability: 0 })),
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
    const line = await this.model.stopwatch.time('decoder', () =>
      temperature === 0 && beamSize > 1 ? followBeams(search, beamSize) : followOneLine(search, temperature),
    );
    const unprovenText = this.spell(loops.unproven(this.textTokens(line.choices.map((choice) => choice.token))));
    return { ...line, unprovenText, ending: line.ending === 'loop' && loops.miscounted ? 'unfinished' : line.ending };
  }

  timeWords(line: Line, language: string): Promise<AlignedWord[]> {
    return this.model.stopwatch.time('word times', () => this.align(line, language));
  }

  private async align(line: Line, language: string): Promise<AlignedWord[]> {
    const { vocabulary } = this.model;
    const choices = line.choices.filter(({ token }) => token < vocabulary.endOfText);
    if (choices.length === 0) return [];
    const affinity = await this.affinity(
      choices.map((choice) => choice.token),
      language,
    );
    const spans = tokenSpans(affinity);
    const secondsAt = (position: number): number =>
      (position * POSITION_SAMPLES) / SAMPLE_RATE + ATTENTION_LEAD_SECONDS;
    const wordsWithin = (positionsOf: (row: number) => number[]): ReturnType<typeof wordsOfTokens> =>
      wordsOfTokens(
        choices.map(({ token, logProbability }, index) => {
          const [startSeconds, endSeconds] = positionsOf(index + 1).map(secondsAt);
          return { bytes: vocabulary.bytesOf(token), probability: Math.exp(logProbability), startSeconds, endSeconds };
        }),
      );
    const foci = spans.map((span, row) => focusOf(span, affinity.values.subarray(row * affinity.positions)));
    const focused = wordsWithin((row) => foci[row]);
    return wordsWithin((row) => [spans[row].start, spans[row].end]).map((word, index) => ({
      ...word,
      end: word.end - ROOM_SECONDS,
      focus: { startSeconds: focused[index].start, endSeconds: focused[index].end },
    }));
  }

  /**
   * The decoder listens for a token while it predicts it. So the rows are: one that stands for the time before the
   * text, one for each token, and one for the time after it.
   */
  private async affinity(text: readonly number[], language: string): Promise<Affinity> {
    const { vocabulary } = this.model;
    const { audio, task, sampleCount } = this.speech;
    const prompt = promptOf(vocabulary, language, task);
    const tokens = [...prompt, vocabulary.noTimestamps, ...text];
    const maps = { values: await audio.attend(tokens), rows: tokens.length, positions: audio.positions };
    return affinityOf(maps, prompt.length - 1, Math.ceil(sampleCount / POSITION_SAMPLES));
  }

  private textTokens(tokens: readonly number[]): number[] {
    return tokens.filter((token) => token < this.model.vocabulary.endOfText);
  }

  private spell(text: readonly number[]): string {
    return textOfTokens(text.map(this.model.vocabulary.bytesOf));
  }
}
