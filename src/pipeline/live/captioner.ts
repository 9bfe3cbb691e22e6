/** Live speech's way to captions. The arrival of audio drives all of it, so it needs no timer. */
import type { AudioSlice } from '../../audio/types.ts';
import { toProblem } from '../../problems/problem.ts';
import type { Word } from '../../transcript/model.ts';
import { settleTimes, shiftRanges, shiftWords, totalSeconds } from '../../transcript/ranges.ts';
import type { JobOptions } from '../job.ts';
import type { Recognizer } from '../recognizer.ts';
import { committedCount, OVERDUE_SECONDS, withoutGuesses, wordsAfter } from './agreement.ts';
import { cutSeconds } from './cut.ts';
import type { LiveEvent } from './events.ts';
import { SpokenLanguage } from './language.ts';
import type { ModelSwitcher } from './model-switcher.ts';
import { SpeechBuffer, type Excerpt } from './speech-buffer.ts';

export type CaptionOptions = Pick<JobOptions, 'language' | 'task' | 'vocabulary'>;

/** Less is a click or a breath, for which Whisper would make up a word. */
const LEAST_SPEECH_SECONDS = 0.2;

export class Captioner {
  readonly #buffer = new SpeechBuffer();
  #options: CaptionOptions;
  #language: SpokenLanguage;
  #models?: ModelSwitcher;
  #working?: Promise<void>;
  /** The committed words whose audio is still held. */
  #kept: Word[] = [];
  #tentative: Word[] = [];
  #detectedLanguage = '';
  #decodedUntilSeconds = 0;
  #committedUntilSeconds = 0;

  constructor(
    options: CaptionOptions,
    private readonly emit: (event: LiveEvent) => void,
    private readonly clockSeconds = (): number => performance.now() / 1000,
  ) {
    this.#options = options;
    this.#language = new SpokenLanguage(options.language);
  }

  addAudio(slice: AudioSlice): void {
    this.#buffer.push(slice);
    void this.#work();
  }

  /** Speech waits while they load. It takes them over, and closes any that it had. */
  useModels(models: ModelSwitcher | undefined): void {
    this.#models?.close();
    this.#models = models;
    models?.loaded.then(
      () => this.#work(),
      (error: unknown) => this.#fail(models, error),
    );
  }

  /** For all that is not committed yet. */
  changeOptions(options: CaptionOptions): void {
    this.#options = options;
    if (options.language !== this.#language.choice) this.#language = new SpokenLanguage(options.language);
    this.#buffer.dropBefore(this.#committedUntilSeconds);
    this.#kept = [];
  }

  /** Ends the speech here, for a pause or for good, and commits all of it. */
  async breakOff(): Promise<void> {
    this.#buffer.close();
    if (this.#buffer.heldSeconds > 0) await this.#models?.loaded.catch(() => undefined);
    await this.#working;
    await this.#work();
    if (!this.#models) this.#commit(this.#tentative, []);
  }

  #work(): Promise<void> {
    return (this.#working ??= this.#catchUp().finally(() => (this.#working = undefined)));
  }

  async #catchUp(): Promise<void> {
    for (let models; (models = this.#models);) {
      const recognizer = models.take();
      if (!recognizer) return;
      this.#passOverSkipped();
      const excerpt = this.#buffer.oldest();
      if (!excerpt || !this.#isDue(excerpt, models.stepSeconds)) return;
      if (totalSeconds(excerpt.speech) < LEAST_SPEECH_SECONDS) {
        if (excerpt.ending === 'open') return;
        this.#closeStretch(this.#tentative, excerpt.endSeconds);
        continue;
      }
      try {
        const startedAt = this.clockSeconds();
        await this.#pass(recognizer, excerpt);
        models.notePass(this.clockSeconds() - startedAt);
      } catch (error) {
        this.#fail(models, error);
      }
    }
  }

  #isDue({ ending, endSeconds, speech }: Excerpt, stepSeconds: number): boolean {
    const newFromSeconds = Math.max(this.#decodedUntilSeconds, speech[0]?.startSeconds ?? 0);
    return ending !== 'open' || endSeconds - newFromSeconds >= stepSeconds;
  }

  async #pass(recognizer: Recognizer, excerpt: Excerpt): Promise<void> {
    const { startSeconds, endSeconds, speech } = excerpt;
    const options = this.#options;
    const { task, vocabulary: terms } = options;
    const prefix = this.#kept.map((word) => word.text).join('');
    const recognition = await recognizer.recognize(
      { samples: excerpt.samples(), speech: shiftRanges(speech, -startSeconds) },
      { ...this.#language.options, task, terms, prefix, hurried: true },
    );
    for (const problem of recognizer.takeWarnings()) this.emit({ type: 'warning', problem });
    if (options !== this.#options) return;
    this.#language.note(recognition);
    this.#detectedLanguage = recognition.language;
    this.#decodedUntilSeconds = endSeconds;

    const spokenUntilSeconds = speech[speech.length - 1].endSeconds;
    // What Whisper puts in the silence after the speech, it has made up. A translation may well end there.
    const isSpoken = (word: Word): boolean => task === 'translate' || word.start < spokenUntilSeconds;
    const fresh = shiftWords(wordsAfter(prefix, recognition.words), startSeconds).filter(isSpoken);
    if (excerpt.ending === 'closed') return this.#closeStretch(fresh, endSeconds);

    const mayCommit = this.#language.isKnown || endSeconds - startSeconds > OVERDUE_SECONDS;
    const words = withoutGuesses(fresh, endSeconds);
    const count = mayCommit ? committedCount(this.#tentative, words, endSeconds) : 0;
    this.#commit(words.slice(0, count), words.slice(count));
    const cut = cutSeconds(excerpt, this.#kept, this.#tentative, task);
    this.#buffer.dropBefore(cut);
    this.#kept = this.#kept.filter((word) => word.start + word.end > 2 * cut);
  }

  #closeStretch(lastWords: Word[], endSeconds: number): void {
    this.#commit(lastWords, []);
    this.#buffer.dropBefore(endSeconds);
    this.#kept = [];
  }

  #commit(words: Word[], tentative: Word[]): void {
    if (words.length + tentative.length + this.#tentative.length === 0) return;
    const bounds = { startSeconds: this.#committedUntilSeconds, endSeconds: this.#decodedUntilSeconds };
    const settled = settleTimes([...words, ...tentative], bounds);
    const committed = settled.slice(0, words.length);
    this.#committedUntilSeconds = committed.at(-1)?.end ?? this.#committedUntilSeconds;
    this.#kept.push(...committed);
    this.#tentative = settled.slice(words.length);
    this.emit({ type: 'words', committed, tentative: this.#tentative, language: this.#detectedLanguage });
  }

  #passOverSkipped(): void {
    const skipped = this.#buffer.takeSkipped();
    if (!skipped) return;
    this.#closeStretch(this.#tentative, skipped.endSeconds);
    const startSeconds = Math.max(skipped.startSeconds, this.#decodedUntilSeconds);
    this.emit({ type: 'skipped', range: { ...skipped, startSeconds } });
  }

  /** Models that were replaced fail only because they were closed. */
  #fail(models: ModelSwitcher, error: unknown): void {
    if (models !== this.#models) return;
    this.useModels(undefined);
    this.emit({ type: 'failed', problem: toProblem(error) });
  }
}
