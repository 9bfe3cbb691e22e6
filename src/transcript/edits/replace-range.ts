import { channelField, inChannel, interleave } from '../channels.ts';
import { highlightsAround, highlightsField } from '../highlights.ts';
import {
  newSegmentId,
  wordsOf,
  type ChannelRange,
  type Segment,
  type TimeRange,
  type Transcript,
  type Word,
} from '../model.ts';
import { keepTranslation } from './keep-translation.ts';
import { middleSeconds, nearestWord } from './nearest-word.ts';
import { partOf } from '../segment-part.ts';

function keepWords(segments: readonly Segment[], from: number, to: number): Segment[] {
  let index = 0;
  return segments.flatMap((segment) => {
    const [first, count] = [index, segment.words.length];
    index += count;
    if (first >= from && index <= to) return [segment];
    const words = segment.words.slice(Math.max(0, from - first), Math.max(0, to - first));
    return words.length > 0 ? [partOf(segment, words, first >= from, index <= to)] : [];
  });
}

/** Puts `inserted` in place of the words numbered `from` up to `to`, cutting the segments at either end. */
export function spliceWords(
  segments: readonly Segment[],
  from: number,
  to: number,
  inserted: readonly Segment[],
): Segment[] {
  return [...keepWords(segments, 0, from), ...inserted, ...keepWords(segments, to, Infinity)];
}

/** The numbers of the words whose middle is in the range, the last excluded. The words are of one channel. */
export function wordsWithin(words: readonly Word[], range: TimeRange): { from: number; to: number } {
  const from = words.findLastIndex((word) => middleSeconds(word) < range.startSeconds) + 1;
  const to = words.findLastIndex((word) => middleSeconds(word) <= range.endSeconds) + 1;
  return { from, to: Math.max(from, to) };
}

/** The words whose middle is in the range: those of its channel, or of all channels if it names none. */
export function wordsInRange(segments: readonly Segment[], range: ChannelRange): Word[] {
  return wordsOf(range.channel === undefined ? segments : inChannel(segments, range.channel)).filter(
    (word) => middleSeconds(word) >= range.startSeconds && middleSeconds(word) <= range.endSeconds,
  );
}

/** The range with all of each segment that it reaches into. */
export function widenToSegments({ segments }: Transcript, range: ChannelRange): ChannelRange {
  const reached = inChannel(segments, range.channel).filter(({ words }) => {
    const { from, to } = wordsWithin(words, range);
    return to > from;
  });
  const words = wordsOf(reached);
  return words.length > 0 ? { ...range, startSeconds: words[0].start, endSeconds: words[words.length - 1].end } : range;
}

/** Word times are rough, so a passage is heard with this much of the pause on either side. */
export const PADDING_SECONDS = 0.4;

/** The range with a little of the silence around it, and nothing of its channel's words around it. */
export function widenIntoPauses(transcript: Transcript, range: ChannelRange): TimeRange {
  const words = wordsOf(inChannel(transcript.segments, range.channel));
  const { from, to } = wordsWithin(words, range);
  const earliest = Math.max(from > 0 ? words[from - 1].end : 0, range.startSeconds - PADDING_SECONDS);
  const latest = Math.min(words.at(to)?.start ?? Infinity, range.endSeconds + PADDING_SECONDS);
  return { startSeconds: Math.min(range.startSeconds, earliest), endSeconds: Math.max(range.endSeconds, latest) };
}

/**
 * Puts a new transcription of a time range in place of its words, and leaves other channels alone. The new words keep
 * the old ones' speakers and highlights.
 */
export function replaceRange(transcript: Transcript, range: ChannelRange, segments: readonly Segment[]): Transcript {
  const own = inChannel(transcript.segments, range.channel);
  const others = transcript.segments.filter(({ channel }) => channel !== range.channel);
  const words = wordsOf(own);
  const { from, to } = wordsWithin(words, range);
  const replaced = to > from ? words.slice(from, to) : words;
  const latest = words.at(to)?.start ?? Infinity;
  const earliest = from > 0 ? words[from - 1].end : 0;
  const confine = (seconds: number): number => Math.min(latest, Math.max(earliest, seconds));
  const choice = own.find((segment) => segment.words[0] === words[from] && to > from)?.paragraph;

  const inserted = segments.map((segment, index) => ({
    id: newSegmentId(),
    ...channelField(range.channel),
    ...(segment.language && segment.language !== transcript.language && { language: segment.language }),
    ...(index === 0 && choice && { paragraph: choice }),
    words: segment.words.map((word) => {
      const { speaker, speakerPinned, highlights = [] } = nearestWord(replaced, word) ?? {};
      const marked = highlightsField(to > from ? highlights : highlightsAround(words[from - 1], words[to]));
      return { ...word, start: confine(word.start), end: confine(word.end), speaker, speakerPinned, ...marked };
    }),
  }));
  return { ...transcript, segments: interleave(others, keepTranslation(own, spliceWords(own, from, to, inserted))) };
}
