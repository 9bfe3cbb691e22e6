import { SURE_LANGUAGE_PROBABILITY } from '../../whisper/recognition/language.ts';
import type { Recognition, RecognitionOptions } from '../../whisper/recognition/types.ts';

/** The first second of speech is easily taken for another language, and the choice lasts the whole meeting. */
const PASSES_TO_SETTLE = 6;
const LEAST_WORDS = 6;

/** The language being spoken, as passes over a few seconds each make it out. */
export class SpokenLanguage {
  #likely?: string;
  #surePasses = 0;

  /** `choice` is a language's code, `auto` or `mixed`. */
  constructor(readonly choice: string) {}

  get #detects(): boolean {
    return this.choice === 'auto' || this.choice === 'mixed';
  }

  /** False while there is only a guess. */
  get isKnown(): boolean {
    return !this.#detects || this.#likely !== undefined;
  }

  get options(): Pick<RecognitionOptions, 'language' | 'likelyLanguage'> {
    if (!this.#detects) return { language: this.choice };
    const isSettled = this.choice === 'auto' && this.#surePasses >= PASSES_TO_SETTLE;
    return isSettled ? { language: this.#likely } : { likelyLanguage: this.#likely };
  }

  note({ language, languageProbability, words }: Recognition): void {
    if (languageProbability < SURE_LANGUAGE_PROBABILITY || words.length === 0) return;
    if (language !== this.#likely) this.#surePasses = 0;
    this.#likely = language;
    if (words.length >= LEAST_WORDS) this.#surePasses++;
  }
}
