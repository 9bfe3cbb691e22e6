/** A translator is given whole sentences, whatever cues they run over. Each answer is then shared among its segments. */
import { channelsOf, inChannel } from '../channels.ts';
import { breakCosts } from '../cues/break-costs.ts';
import { breakable } from '../cues/drafts.ts';
import { lengthsOf, shareText } from '../cues/translation.ts';
import { endsSentence, textOf, type Segment, type Transcript, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { joinTexts, putTranslation, translatedAs, translationState } from '../translations.ts';
import { primaryLanguage, singleLine, widthOf, writtenLanguage } from '../writing.ts';

export interface Translator {
  /** The language that it reads, if that is known. Passages in other languages are left out. */
  readonly from?: string;
  /** Gives nothing for a sentence that it cannot translate. */
  translate(sentence: string): Promise<string | undefined>;
}

/** Loads a translator, which ends when the signal aborts. */
export type OpenTranslator = (signal: AbortSignal, onDownload: (fraction: number) => void) => Promise<Translator>;

export interface Sentence {
  readonly text: string;
  readonly language: string;
  readonly parts: readonly { segment: Segment; words: Word[] }[];
}

interface Placed {
  segment: Segment;
  word: Word;
}

/** In Latin letters, of which a full-width character counts as three. Translation models drop text from longer input. */
const LONGEST_SENTENCE = 450;
const LONG_PAUSE_SECONDS = 4;

function separates({ word: before, segment: first }: Placed, { word: after, segment: second }: Placed): boolean {
  if (before.speaker !== after.speaker || first.language !== second.language) return true;
  if (after.start - before.end >= LONG_PAUSE_SECONDS) return true;
  // After an abbreviation, or the dots that carry a sentence into the next cue, the next word has no capital.
  return endsSentence(before.text) && !(/[.…]$/.test(before.text) && /^[\s.…]*\p{Ll}/u.test(after.text));
}

/** Text with no full stops is cut at the best break in the second half of each length that a model can take. */
function cutToLength(run: Placed[], language: string): Placed[][] {
  const words = run.map(({ word }) => word);
  const lengths = words.map(({ text }) => 3 * widthOf(text, 1 / 3));
  if (lengths.reduce((sum, length) => sum + length) <= LONGEST_SENTENCE) return [run];
  const costs = breakCosts(words, language);
  const pieces: Placed[][] = [];
  for (let from = 0; from < run.length;) {
    let [best, to, length] = [0, from, 0];
    while (to < run.length && (to === from || length + lengths[to] <= LONGEST_SENTENCE)) {
      length += lengths[to++];
      if (length >= LONGEST_SENTENCE / 2 && (best === 0 || costs[to] <= costs[best])) best = to;
    }
    pieces.push(run.slice(from, (from = best || to)));
  }
  return pieces;
}

export function sentencesOf(transcript: Transcript): Sentence[] {
  const written = writtenLanguage(transcript);
  return channelsOf(transcript.segments).flatMap((channel) => {
    const placed = inChannel(transcript.segments, channel).flatMap((segment) =>
      segment.words.flatMap(breakable).flatMap((word) => (word.text.trim() ? { segment, word } : [])),
    );
    return runsOf(placed, separates).flatMap((run) => {
      const language = (transcript.task === 'transcribe' && run[0].segment.language) || written;
      return cutToLength(run, language).map((piece) => ({
        language,
        text: singleLine(textOf(piece.map(({ word }) => word))),
        parts: runsOf(piece, (a, b) => a.segment !== b.segment).map((part) => ({
          segment: part[0].segment,
          words: part.map(({ word }) => word),
        })),
      }));
    });
  });
}

/** One run of a translator over what a track lacks, or has stale. It can be applied at any point. */
export class TrackTranslation {
  readonly #sentences: Sentence[];
  readonly #answers = new Map<Sentence, string>();

  constructor(
    transcript: Transcript,
    private readonly language: string,
  ) {
    this.#sentences = sentencesOf(transcript);
  }

  get isEmpty(): boolean {
    return this.#answers.size === 0;
  }

  async run(translator: Translator, onProgress?: (fraction: number) => void): Promise<void> {
    const wanted = this.#sentences.filter(({ parts }) =>
      parts.some(({ segment }) => translationState(segment, this.language) !== 'current'),
    );
    for (const [index, sentence] of wanted.entries()) {
      const answer = singleLine((await this.#answer(sentence, translator)) ?? '');
      if (answer) this.#answers.set(sentence, answer);
      onProgress?.((index + 1) / wanted.length);
    }
  }

  /**
   * The transcript may have changed since the run began. A segment that was corrected meanwhile gets its translation
   * as a stale one, and a translation that was typed meanwhile stays.
   */
  applyTo(current: Transcript): Transcript {
    const { language } = this;
    const shares = new Map<string, { segment: Segment; texts: (string | undefined)[] }>();
    for (const sentence of this.#sentences) {
      const answer = this.#answers.get(sentence);
      const texts = answer === undefined ? [] : shareText(answer, language, lengthsOf(sentence.parts));
      sentence.parts.forEach(({ segment }, index) => {
        if (!shares.has(segment.id)) shares.set(segment.id, { segment, texts: [] });
        shares.get(segment.id)!.texts.push(texts.at(index));
      });
    }
    const segments = current.segments.map((now) => {
      const { segment: then, texts = [] } = shares.get(now.id) ?? {};
      const answered = texts.filter((text) => text !== undefined);
      const old = now.translations?.[language];
      const isPartial = answered.length < texts.length;
      if (!then || answered.length === 0 || old !== then.translations?.[language] || (isPartial && old)) return now;
      const { translations } = translatedAs(then, language, joinTexts(answered), isPartial);
      return putTranslation(now, language, translations![language]);
    });
    return { ...current, segments };
  }

  async #answer({ text, language }: Sentence, translator: Translator): Promise<string | undefined> {
    // Models make something up for a line of music notes or figures.
    if (language === this.language || !/\p{L}/u.test(text)) return text;
    const isForeign = translator.from && language && primaryLanguage(language) !== primaryLanguage(translator.from);
    return isForeign ? undefined : translator.translate(text);
  }
}
