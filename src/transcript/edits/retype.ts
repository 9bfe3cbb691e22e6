import { channelField, latestEnd } from '../channels.ts';
import { newSegmentId, sameItems, type Segment, type Transcript, type Word } from '../model.ts';
import { paragraphsOf, type Paragraph } from '../paragraphs.ts';
import { runsOf } from '../runs.ts';
import type { TypedText } from './match-words.ts';
import { retypeWords, type OriginalWord, type PlacedWord, type Room } from './retype-words.ts';
import { partOf } from '../segment-part.ts';
import { withParagraphs } from './with-paragraphs.ts';

/** New text for some paragraphs. More lines than paragraphs split them, and fewer join them. */
export interface Retyping extends TypedText {
  /** Indexes into `paragraphsOf`, the last excluded. When equal, the lines are new paragraphs at that place. */
  readonly from: number;
  readonly to: number;
  /** Who says a paragraph that takes the place of none. */
  readonly speaker?: string;
  /**
   * What the paragraphs held when this stretch of typing began. Measured against that, words that are deleted and
   * then typed letter by letter get the same times as if they had been replaced at once.
   */
  readonly original?: readonly Segment[];
  /** More words are on their way, so the time after the last one is not free. */
  readonly growing?: boolean;
}

function saidBy(word: Word, speaker: string | undefined): Word {
  if (word.speaker === speaker) return word;
  return { ...word, speaker, speakerPinned: speaker === undefined ? undefined : true };
}

/** A cue's line breaks stay where they were, also when the word after one is deleted or a word is typed before it. */
function withLineBreaks(run: readonly PlacedWord[], original: readonly OriginalWord[]): Word[] {
  return run.map(({ word, home }, index) => {
    const passed = original.slice((run[index - 1]?.home ?? home) + 1, home + 1);
    // A paragraph can open part-way through a cue of dialogue, on a new line.
    const breaks = index > 0 ? passed.some((one) => one.word.startsLine) : original.at(home)?.word.startsLine === true;
    return breaks === (word.startsLine ?? false) ? word : { ...word, startsLine: breaks || undefined };
  });
}

/**
 * The segments of each paragraph that a passage becomes. Each goes to the speaker of its first old word. Words keep
 * their channel, so paragraphs of two channels stay apart. `ifNew` is for a passage that had no words.
 */
export function retypeSegments(
  segments: readonly Segment[],
  text: TypedText,
  room: Room,
  ifNew: Pick<Paragraph, 'speaker' | 'channel'> = {},
): Segment[][] {
  const original = segments.flatMap((segment) =>
    segment.words.filter((word) => word.text.trim()).map((word) => ({ word, segment, channel: segment.channel })),
  );
  const segmentOf = ({ home }: PlacedWord): Segment | undefined => original.at(home)?.segment;
  const placed = retypeWords(original, text, original.length > 0 ? room : () => room(ifNew.channel));
  const firstIn = new Map(placed.toReversed().map((word) => [segmentOf(word), word]));
  const lastIn = new Map(placed.map((word) => [segmentOf(word), word]));

  function toSegment(run: PlacedWord[], speaker: string | undefined): Segment {
    const home = segmentOf(run[0]);
    const said = withLineBreaks(run, original).map((word) => saidBy(word, speaker));
    if (!home) return { id: newSegmentId(), ...channelField(ifNew.channel), words: said };
    const [opens, closes] = [firstIn.get(home) === run[0], lastIn.get(home) === run.at(-1)];
    return opens && closes && sameItems(said, home.words) ? home : partOf(home, said, opens, closes);
  }

  const lines = runsOf(placed, (a, b) => b.opensParagraph || segmentOf(a)?.channel !== segmentOf(b)?.channel);
  return lines.map((line) => {
    const speaker = original.length > 0 ? (line.find(({ isNew }) => !isNew) ?? line[0]).word.speaker : ifNew.speaker;
    return runsOf(line, (a, b) => segmentOf(a) !== segmentOf(b)).map((run) => toSegment(run, speaker));
  });
}

/** The time between a channel's paragraphs on either side of `from` up to `to`. */
export function roomAround(paragraphs: readonly Paragraph[], from: number, to: number, lastSeconds: number): Room {
  return (channel) => {
    const nearest = (first: number, step: 1 | -1): Paragraph | undefined => {
      let index = first;
      while (paragraphs[index] && paragraphs[index].channel !== channel) index += step;
      return paragraphs[index];
    };
    const endSeconds = nearest(to, 1)?.start ?? Math.max(lastSeconds, nearest(to - 1, -1)?.end ?? 0);
    return { startSeconds: nearest(from - 1, -1)?.end ?? 0, endSeconds };
  };
}

/** Words that the edit did not touch keep their times and their identity, and so do all other paragraphs. */
export function retype(transcript: Transcript, retyping: Retyping): Transcript {
  const { from, to, speaker, growing } = retyping;
  const paragraphs = paragraphsOf(transcript.segments);
  const groups = paragraphs.map(({ segments }) => segments);
  const original = retyping.original ?? groups.slice(from, to).flat();
  const room = roomAround(paragraphs, from, to, Math.max(growing ? 0 : transcript.duration, latestEnd(original)));
  const beside = [paragraphs[from - 1], paragraphs[to]].filter(Boolean);
  const channel = (beside.find((paragraph) => paragraph.speaker === speaker) ?? beside.at(0))?.channel;
  const retyped = retypeSegments(original, retyping, room, { speaker, channel });
  return withParagraphs(transcript, [...groups.slice(0, from), ...retyped, ...groups.slice(to)]);
}
