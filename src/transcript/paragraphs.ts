import { endsSentence, lastWord, type Segment, type Word } from './model.ts';
import { runsOf } from './runs.ts';
import { partOf } from './segment-part.ts';

export interface Paragraph {
  /** The id of its first segment. */
  readonly id: string;
  readonly speaker?: string;
  readonly channel?: number;
  readonly start: number;
  readonly end: number;
  readonly wordCount: number;
  /** Each has one speaker. */
  readonly segments: readonly Segment[];
}

const PAUSE_SECONDS = 1.5;
/** From this many words, a paragraph ends with its next sentence; from twice as many, with its next segment. */
const LONG_WORDS = 90;

// Transcripts are regrouped on every keystroke. These keep that quick, and let views compare results by identity.
const piecesOfSegment = new WeakMap<Segment, readonly Segment[]>();
const paragraphFromSegment = new WeakMap<Segment, Paragraph>();
const paragraphsOfList = new WeakMap<readonly Segment[], readonly Paragraph[]>();

const isWritten = (word: Word): boolean => /\S/.test(word.text);

function cutBySpeaker(segment: Segment): Segment[] {
  const runs = runsOf(segment.words, (before, after) => before.speaker !== after.speaker);
  if (runs.length <= 1) return segment.words.some(isWritten) ? [segment] : [];
  return runs
    .filter((words) => words.some(isWritten))
    .map((words, index, { length }) => ({
      ...partOf(segment, words, index === 0, index === length - 1),
      // With the time in it, the id differs from those of pieces that were cut off this segment before.
      id: index === 0 ? segment.id : `${segment.id}.${index}-${Math.round(words[0].start * 1000)}`,
    }));
}

/** Cuts a segment wherever its speaker changes, and leaves out pieces with no text. A segment with one speaker is returned as it is. */
export function splitBySpeaker(segment: Segment): readonly Segment[] {
  let pieces = piecesOfSegment.get(segment);
  if (!pieces) piecesOfSegment.set(segment, (pieces = cutBySpeaker(segment)));
  return pieces;
}

/** Whether `segment` opens a paragraph, after one of `wordsSoFar` words that ends with `before`. */
export function startsParagraph(segment: Segment, before: Segment, wordsSoFar: number): boolean {
  const [first, previous] = [segment.words[0], lastWord(before)];
  if (first.speaker !== previous.speaker || segment.channel !== before.channel) return true;
  if (segment.paragraph) return segment.paragraph === 'split';
  const need = Math.max((first.start - previous.end) / PAUSE_SECONDS, wordsSoFar / LONG_WORDS);
  return need >= 2 || (need >= 1 && endsSentence(previous.text));
}

/** The paragraph that opens with the piece at `from`. */
function paragraphAt(pieces: readonly Segment[], from: number): Paragraph {
  const cached = paragraphFromSegment.get(pieces[from]);
  const known = cached?.segments.every((segment, index) => segment === pieces[from + index]) ? cached : undefined;
  let to = from + (known?.segments.length ?? 1);
  let wordCount = known?.wordCount ?? pieces[from].words.length;
  while (to < pieces.length && !startsParagraph(pieces[to], pieces[to - 1], wordCount)) {
    wordCount += pieces[to++].words.length;
  }
  if (known?.segments.length === to - from) return known;
  const { id, words, channel } = pieces[from];
  const [{ speaker, start }, { end }] = [words[0], pieces[to - 1].words.at(-1)!];
  const paragraph = { id, speaker, channel, start, end, wordCount, segments: pieces.slice(from, to) };
  paragraphFromSegment.set(pieces[from], paragraph);
  return paragraph;
}

/**
 * Groups segments for reading: by speaker, by channel, by pause, and so that none runs on for a page.
 * A paragraph whose segments are the same as at the last call is the same object.
 */
export function paragraphsOf(segments: readonly Segment[]): readonly Paragraph[] {
  const known = paragraphsOfList.get(segments);
  if (known) return known;
  const pieces: Segment[] = [];
  for (const segment of segments) for (const piece of splitBySpeaker(segment)) pieces.push(piece);
  const paragraphs: Paragraph[] = [];
  for (let from = 0; from < pieces.length; from += paragraphs[paragraphs.length - 1].segments.length) {
    paragraphs.push(paragraphAt(pieces, from));
  }
  paragraphsOfList.set(segments, paragraphs);
  return paragraphs;
}
