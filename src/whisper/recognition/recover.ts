/** Whisper skips repeats, asides and whole sentences. Speech that no word accounts for is transcribed on its own. */
import { cutAtBreaks } from '../../audio/pauses.ts';
import { lengthOf, widened } from '../../audio/range-sets.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import { shiftAligned, type AlignedWord } from '../timing/fit.ts';
import { combine, withoutOverlaps } from './combine.ts';
import { spelling } from './doubles.ts';
import { missedSpeech, PHRASE_SECONDS } from './missed-speech.ts';
import { partOf, type Passes } from './passes.ts';
import { isConvincing, isMadeUp } from './plausible.ts';
import type { Utterance } from './types.ts';

/** Speech that is skipped again and again is at last transcribed phrase by phrase. */
const MOST_DEPTH = 3;
/** A piece grows by at most this to begin or end in a pause. Further off, it is cut between two words. */
const REACH_SECONDS = 1.5;
const LEAST_LOUD_SECONDS = 0.4;
const LEAST_FOCUS_SECONDS = 0.1;
const LEAST_PLACED_WORDS = 3;
const DRAWN_OUT_SECONDS = 0.2;
const MARGIN_SECONDS = 0.25;
/** A phrase with less missed speech than this is left as it is. */
const LEAST_SHARE_SECONDS = 0.2;
/** A false start is shorter. More than this is transcribed in one piece, for its context. */
const LONGEST_FALSE_START_SECONDS = 2.5;
const LEAST_LOG_PROBABILITY = -0.65;

/** A word at a cut may be half of one, and is kept only if Whisper is this sure of it. */
const SURE_PROBABILITY = 0.9;
/** A piece's words have been judged as a whole already, so each may be less likely than another hypothesis's. */
const WORTHWHILE_PROBABILITY = 0.3;
/** How many words back or ahead a repeated phrase can reach. */
const REPEAT_WORDS = 5;

/** A part of the utterance. Where an end is cut in the middle of speech, some known words are taken in, as context. */
interface Piece extends TimeRange {
  contextUntil: number;
  contextFrom: number;
}

const middleOf = ({ focus }: AlignedWord): number => (focus.startSeconds + focus.endSeconds) / 2;
const countBefore = (words: readonly AlignedWord[], seconds: number): number =>
  words.filter((word) => middleOf(word) < seconds).length;

/** The phrases that hold some of `range`, each apart, so that Whisper does not again take two attempts for one. */
function piecesFor(range: TimeRange, phrases: readonly TimeRange[], words: readonly AlignedWord[]): Piece[] {
  const reach = widened(range, REACH_SECONDS);
  return phrases.flatMap((phrase, index): Piece | Piece[] => {
    if (totalSeconds(clipRanges([phrase], range)) < LEAST_SHARE_SECONDS) return [];
    const { startSeconds, endSeconds } = widened(phrase, MARGIN_SECONDS);
    const [cutAtStart, cutAtEnd] = [phrase.startSeconds < reach.startSeconds, phrase.endSeconds > reach.endSeconds];
    const firstWord = words.find(({ start }) => start >= reach.startSeconds && start < range.startSeconds);
    const lastWord = words.findLast(({ end }) => end <= reach.endSeconds && end > range.endSeconds);
    const pauseBefore = ((phrases[index - 1]?.endSeconds ?? -Infinity) + phrase.startSeconds) / 2;
    const pauseAfter = ((phrases[index + 1]?.startSeconds ?? Infinity) + phrase.endSeconds) / 2;
    return {
      startSeconds: cutAtStart ? (firstWord?.start ?? range.startSeconds) : Math.max(0, startSeconds, pauseBefore),
      endSeconds: cutAtEnd ? (lastWord?.end ?? range.endSeconds + MARGIN_SECONDS) : Math.min(endSeconds, pauseAfter),
      contextUntil: cutAtStart ? range.startSeconds : -Infinity,
      contextFrom: cutAtEnd ? range.endSeconds : Infinity,
    };
  });
}

function asOne(pieces: readonly Piece[]): Piece[] {
  const last = pieces.at(-1);
  return last ? [{ ...pieces[0], endSeconds: last.endSeconds, contextFrom: last.contextFrom }] : [];
}

/** Words that stand close together, each on sound of its own, were said there even if their piece alone gives nothing. */
function firmlyPlaced(words: readonly AlignedWord[]): AlignedWord[] {
  const placed = words.filter(({ focus }) => lengthOf(focus) >= LEAST_FOCUS_SECONDS);
  const isClose = placed
    .slice(1)
    .every(({ focus }, index) => focus.startSeconds - placed[index].focus.endSeconds <= LEAST_SHARE_SECONDS);
  return placed.length >= LEAST_PLACED_WORDS && isClose ? placed : [];
}

class Recovery {
  private readonly phrases: TimeRange[];
  private readonly tried = new Map<string, AlignedWord[]>();

  constructor(
    private readonly passes: Passes,
    private readonly utterance: Utterance,
    private readonly language: string,
    private readonly depth: number,
  ) {
    this.phrases = cutAtBreaks(utterance.samples, utterance.speech);
  }

  /** Short of a phrase, faint sound without words is a breath, and sound that runs on from a word is its drawn-out end. */
  isWorthTrying(missed: TimeRange): boolean {
    const loud = clipRanges(this.phrases, missed);
    const runsOn = this.phrases.some(
      (phrase) => phrase.startSeconds < missed.startSeconds && missed.startSeconds < phrase.endSeconds,
    );
    const own = totalSeconds(loud) - (runsOn ? Math.min(DRAWN_OUT_SECONDS, lengthOf(loud[0])) : 0);
    return own >= LEAST_LOUD_SECONDS || totalSeconds(clipRanges(this.utterance.speech, missed)) >= PHRASE_SECONDS;
  }

  async mend(words: AlignedWord[], missed: TimeRange): Promise<AlignedWord[]> {
    const apart = piecesFor(missed, this.phrases, words);
    const pieces = lengthOf(missed) > LONGEST_FALSE_START_SECONDS && this.depth < MOST_DEPTH ? asOne(apart) : apart;
    const found = await this.wordsIn(pieces);
    if (found.length === 0) return words;
    const { startSeconds } = pieces[0];
    const { endSeconds } = pieces[pieces.length - 1];
    const [from, to] = [countBefore(words, startSeconds), countBefore(words, endSeconds)];

    // Words that stand beside the piece too were said twice, or were timed at the wrong sound. Their own sound tells.
    const isWord = (word: AlignedWord) => (other: AlignedWord) => spelling(other) === spelling(word);
    const before = words.slice(Math.max(0, from - REPEAT_WORDS), from);
    const repeatAt = before.findLastIndex(isWord(found[0]));
    const earlier = repeatAt < 0 ? [] : before.slice(repeatAt);
    const later = words.slice(
      to,
      to + 1 + words.slice(to, to + REPEAT_WORDS).findIndex(isWord(found[found.length - 1])),
    );
    const beside = async (some: AlignedWord[], bounds: TimeRange): Promise<AlignedWord[]> => {
      if (some.length === 0) return [];
      const range = { startSeconds: some[0].focus.startSeconds, endSeconds: some[some.length - 1].focus.endSeconds };
      const within = piecesFor(widened(range, LEAST_SHARE_SECONDS / 2), this.phrases, words);
      const own = await this.wordsIn(
        within.flatMap((piece) => clipRanges([piece], bounds).map((part) => ({ ...piece, ...part }))),
      );
      return own.length > 0 ? own : firmlyPlaced(some);
    };
    const again = [
      ...(await beside(earlier, { startSeconds: 0, endSeconds: startSeconds })),
      ...found,
      ...(await beside(later, { startSeconds: endSeconds, endSeconds: Infinity })),
    ];
    const first = Math.min(from - earlier.length, countBefore(words, again[0].start - MARGIN_SECONDS));
    const last = Math.max(to + later.length, countBefore(words, again[again.length - 1].end + MARGIN_SECONDS));
    return words.toSpliced(first, last - first, ...combine(words.slice(first, last), again, WORTHWHILE_PROBABILITY));
  }

  private async wordsIn(pieces: readonly Piece[]): Promise<AlignedWord[]> {
    const words: AlignedWord[] = [];
    for (const piece of pieces) {
      const key = `${piece.startSeconds} ${piece.endSeconds}`;
      if (!this.tried.has(key)) this.tried.set(key, await this.transcribe(piece));
      words.push(...this.tried.get(key)!);
    }
    return words;
  }

  private async transcribe(piece: Piece): Promise<AlignedWord[]> {
    const { passes, language, phrases } = this;
    const seconds = totalSeconds(clipRanges(phrases, piece));
    // The very same audio would give the same words.
    if (seconds < LEAST_SHARE_SECONDS || seconds > totalSeconds(phrases) - LEAST_SHARE_SECONDS) return [];
    const part = partOf(this.utterance, piece);
    const isLong = seconds > LONGEST_FALSE_START_SECONDS + REACH_SECONDS;
    const found = await passes.run(part, async (pass) => {
      const hypothesis = await pass.decode({ language });
      // A whole sentence is judged as any speech is. A scrap is more often a laugh or a breath.
      const isSpeech =
        seconds > LONGEST_FALSE_START_SECONDS
          ? !hypothesis.failed && !(await isMadeUp(pass, hypothesis))
          : hypothesis.meanLogProbability >= LEAST_LOG_PROBABILITY && (await isConvincing(pass, hypothesis));
      return isSpeech ? hypothesis.words : [];
    });
    const words = isLong && found.length > 0 ? await recover(passes, part, found, language, this.depth + 1) : found;
    const isAtCut = (word: AlignedWord, index: number): boolean =>
      (index === 0 && middleOf(word) < piece.contextUntil) ||
      (index === words.length - 1 && middleOf(word) > piece.contextFrom);
    return shiftAligned(words, piece.startSeconds).filter(
      (word, index) => !isAtCut(word, index) || word.probability >= SURE_PROBABILITY,
    );
  }
}

export async function recover(
  passes: Passes,
  utterance: Utterance,
  words: AlignedWord[],
  language: string,
  depth = 1,
): Promise<AlignedWord[]> {
  const skipped = depth > MOST_DEPTH ? [] : missedSpeech(words, utterance.speech);
  if (skipped.length === 0) return words;
  const recovery = new Recovery(passes, utterance, language, depth);
  let all = words;
  for (const missed of skipped) if (recovery.isWorthTrying(missed)) all = await recovery.mend(all, missed);
  return withoutOverlaps(all);
}
