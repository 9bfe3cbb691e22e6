/** Which sentences a larger model should hear again, and how its words take their place. */
import { channelField, channelsOf, inChannel } from '../channels.ts';
import { lastWord, textOf, wordsOf, type ChannelRange, type Segment, type Transcript, type Word } from '../model.ts';
import { hasLowConfidence } from './confidence.ts';
import { lastStartedIndex, middleSeconds, nearestWord } from './nearest-word.ts';
import { PADDING_SECONDS } from './replace-range.ts';

/** With fewer words than this share of the old, the larger model has skipped speech. */
const LEAST_WORD_SHARE = 0.6;

/** A segment, with the audio that is its own. */
export interface DoubtfulPassage extends ChannelRange {
  readonly segment: Segment;
}

function passageOf(segment: Segment, index: number, segments: readonly Segment[]): DoubtfulPassage {
  const [{ start }, { end }] = [segment.words[0], lastWord(segment)];
  const endBefore = index > 0 ? lastWord(segments[index - 1]).end : -Infinity;
  const startAfter = segments.at(index + 1)?.words[0].start ?? Infinity;
  return {
    segment,
    ...channelField(segment.channel),
    startSeconds: Math.max(0, start - PADDING_SECONDS, (endBefore + start) / 2),
    endSeconds: Math.min(end + PADDING_SECONDS, (end + startAfter) / 2),
  };
}

/** Returns a finder of the words that reach into a range. */
function wordFinder(segments: readonly Segment[]): (range: ChannelRange) => Word[] {
  const channels = new Map(channelsOf(segments).map((channel) => [channel, wordsOf(inChannel(segments, channel))]));
  return ({ channel, startSeconds, endSeconds }) => {
    const words = channels.get(channel) ?? [];
    return words
      .slice(Math.max(0, lastStartedIndex(words, startSeconds)), lastStartedIndex(words, endSeconds) + 1)
      .filter(({ start, end }) => end > startSeconds && start < endSeconds);
  };
}

/** Typed and confirmed words are certain. Shaping a cue and marking a passage are the user's work too. */
function isUsers({ cue, words }: Segment): boolean {
  return cue !== undefined || words.some((word) => word.probability === 1 || word.highlights?.length);
}

/** The sentences with a low-confidence word that the user has left as they are. Only the `original` shows deletions. */
export function doubtfulPassages({ segments }: Transcript, original?: Transcript): DoubtfulPassage[] {
  const originalWords = original && wordFinder(original.segments);
  return channelsOf(segments)
    .flatMap((channel) => inChannel(segments, channel).map(passageOf))
    .filter(({ segment }) => segment.words.some(hasLowConfidence) && !isUsers(segment))
    .filter((passage) => !originalWords || textOf(originalWords(passage)) === textOf(passage.segment.words));
}

/** Segments keep their place and their speakers. One that has changed since it was found doubtful is left alone. */
export function improved(
  transcript: Transcript,
  passages: readonly DoubtfulPassage[],
  heard: readonly Segment[],
): Transcript {
  const heardIn = wordFinder(heard);
  const passagesOf = new Map(passages.map((passage) => [passage.segment, passage]));
  const segments = transcript.segments.map((segment) => {
    const passage = passagesOf.get(segment);
    if (!passage) return segment;
    const { startSeconds, endSeconds } = passage;
    const found = heardIn(passage).filter(
      (word) => middleSeconds(word) >= startSeconds && middleSeconds(word) < endSeconds,
    );
    if (found.length < LEAST_WORD_SHARE * segment.words.length) return segment;
    const confine = (seconds: number): number => Math.min(endSeconds, Math.max(startSeconds, seconds));
    const words = found.map((word) => ({
      ...nearestWord(segment.words, word),
      text: word.text,
      start: confine(word.start),
      end: confine(word.end),
      probability: word.probability,
    }));
    return { ...segment, words };
  });
  return { ...transcript, segments };
}
