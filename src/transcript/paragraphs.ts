import { partOf } from './edits/segment-part.ts';
import { endsSentence, sameItems, type Segment, type Word } from './model.ts';
import { runsOf } from './runs.ts';

export interface Paragraph {
  /** The id of its first segment. */
  readonly id: string;
  readonly speaker?: string;
  readonly start: number;
  readonly end: number;
  /** Each has one speaker. */
  readonly segments: readonly Segment[];
}

const PAUSE_SECONDS = 1.5;
/** From this many words, a paragraph ends with its next sentence; from twice as many, with its next segment. */
const LONG_WORDS = 90;

// Transcripts are regrouped on every keystroke. These keep that quick, and let views compare results by identity.
const piecesOfSegment = new WeakMap<Segment, readonly Segment[]>();
const paragraphFromSegment = new WeakMap<Segment, Paragraph>();

function cutBySpeaker(segment: Segment): Segment[] {
  const runs = runsOf(segment.words, (before, after) => before.speaker !== after.speaker);
  if (runs.length <= 1) return [segment];
  return runs.map((words, index) => ({
    ...partOf(segment, words, index === 0, index === runs.length - 1),
    // With the time in it, the id differs from those of pieces that were cut off this segment before.
    id: index === 0 ? segment.id : `${segment.id}.${index}-${Math.round(words[0].start * 1000)}`,
  }));
}

/** Cuts a segment wherever its speaker changes. A segment with one speaker is returned as it is. */
export function splitBySpeaker(segment: Segment): readonly Segment[] {
  let pieces = piecesOfSegment.get(segment);
  if (!pieces) piecesOfSegment.set(segment, (pieces = cutBySpeaker(segment)));
  return pieces;
}

/** Whether `segment` opens a paragraph, after one of `wordsSoFar` words that ends with `previous`. */
export function startsParagraph(segment: Segment, previous: Word, wordsSoFar: number): boolean {
  const first = segment.words[0];
  if (first.speaker !== previous.speaker) return true;
  if (segment.paragraph) return segment.paragraph === 'split';
  const need = Math.max((first.start - previous.end) / PAUSE_SECONDS, wordsSoFar / LONG_WORDS);
  return need >= 2 || (need >= 1 && endsSentence(previous.text));
}

function paragraphOf(segments: Segment[]): Paragraph {
  const known = paragraphFromSegment.get(segments[0]);
  if (known && sameItems(known.segments, segments)) return known;
  const { id, words } = segments[0];
  const last = segments[segments.length - 1].words;
  const paragraph = { id, speaker: words[0].speaker, start: words[0].start, end: last[last.length - 1].end, segments };
  paragraphFromSegment.set(segments[0], paragraph);
  return paragraph;
}

/**
 * Groups segments for reading: by speaker, by pause, and so that none runs on for a page.
 * A paragraph whose segments are the same as at the last call is the same object.
 */
export function paragraphsOf(segments: readonly Segment[]): Paragraph[] {
  const groups: Segment[][] = [];
  let previous: Word | undefined;
  let wordsSoFar = 0;
  for (const whole of segments) {
    for (const segment of splitBySpeaker(whole)) {
      if (segment.words.every((word) => word.text.trim() === '')) continue;
      if (!previous || startsParagraph(segment, previous, wordsSoFar)) {
        groups.push([]);
        wordsSoFar = 0;
      }
      groups[groups.length - 1].push(segment);
      wordsSoFar += segment.words.length;
      previous = segment.words.at(-1);
    }
  }
  return groups.map(paragraphOf);
}
