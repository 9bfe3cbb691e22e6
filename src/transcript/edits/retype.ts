import { newSegmentId, sameItems, type Segment, type TimeRange, type Transcript, type Word } from '../model.ts';
import { paragraphsOf, type Paragraph } from '../paragraphs.ts';
import { runsOf } from '../runs.ts';
import type { TypedText } from './match-words.ts';
import { retypeWords, type PlacedWord } from './retype-words.ts';
import { partOf } from './segment-part.ts';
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

/** The segments of each paragraph that a passage becomes. Each goes to the speaker of its first old word. */
export function retypeSegments(
  segments: readonly Segment[],
  text: TypedText,
  room: TimeRange,
  speakerIfNew?: string,
): Segment[][] {
  const original = segments.flatMap((segment) =>
    segment.words.filter((word) => word.text.trim()).map((word) => ({ word, segment })),
  );
  const segmentOf = ({ home }: PlacedWord): Segment | undefined => original.at(home)?.segment;
  const words = original.map(({ word }) => word);
  const placed = retypeWords(words, text, room);
  const firstIn = new Map(placed.toReversed().map((word) => [segmentOf(word), word]));
  const lastIn = new Map(placed.map((word) => [segmentOf(word), word]));

  function toSegment(run: PlacedWord[], speaker: string | undefined): Segment {
    const home = segmentOf(run[0]);
    const said = run.map(({ word }) => saidBy(word, speaker));
    if (!home) return { id: newSegmentId(), words: said };
    const [opens, closes] = [firstIn.get(home) === run[0], lastIn.get(home) === run.at(-1)];
    return opens && closes && sameItems(said, home.words) ? home : partOf(home, said, opens, closes);
  }

  return runsOf(placed, (_, word) => word.opensParagraph).map((line) => {
    const speaker = words.length > 0 ? (line.find(({ isNew }) => !isNew) ?? line[0]).word.speaker : speakerIfNew;
    return runsOf(line, (a, b) => segmentOf(a) !== segmentOf(b)).map((run) => toSegment(run, speaker));
  });
}

/** The time between the paragraphs on either side of `from` up to `to`. */
export function roomAround(paragraphs: readonly Paragraph[], from: number, to: number, lastSeconds: number): TimeRange {
  const startSeconds = from > 0 ? paragraphs[from - 1].end : 0;
  const latest = Math.max(lastSeconds, paragraphs.at(-1)?.end ?? 0);
  return { startSeconds, endSeconds: paragraphs.at(to)?.start ?? latest };
}

/** Words that the edit did not touch keep their times and their identity, and so do all other paragraphs. */
export function retype(transcript: Transcript, retyping: Retyping): Transcript {
  const { from, to, speaker, growing } = retyping;
  const paragraphs = paragraphsOf(transcript.segments);
  const groups = paragraphs.map(({ segments }) => segments);
  const original = retyping.original ?? groups.slice(from, to).flat();
  const lastSeconds = Math.max(growing ? 0 : transcript.duration, original.at(-1)?.words.at(-1)?.end ?? 0);
  const retyped = retypeSegments(original, retyping, roomAround(paragraphs, from, to, lastSeconds), speaker);
  return withParagraphs(transcript, [...groups.slice(0, from), ...retyped, ...groups.slice(to)]);
}
