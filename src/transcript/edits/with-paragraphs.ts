import { sameItems, type Segment, type Transcript, type Word } from '../model.ts';
import { splitBySpeaker, startsParagraph } from '../paragraphs.ts';

/** Overrides the pause rule wherever it would group the segments otherwise. */
function pinBreaks(paragraphs: readonly (readonly Segment[])[]): Segment[] {
  const pinned: Segment[] = [];
  let previous: Word | undefined;
  let wordsSoFar = 0;
  for (const segments of paragraphs) {
    for (const segment of segments) {
      const opens = segment === segments[0];
      const holds = !previous || startsParagraph(segment, previous, wordsSoFar) === opens;
      pinned.push(holds ? segment : { ...segment, paragraph: opens ? 'split' : 'join' });
      wordsSoFar = (opens ? 0 : wordsSoFar) + segment.words.length;
      previous = segment.words.at(-1);
    }
  }
  return pinned;
}

/** Puts back each of the `originals` that was only cut by speaker for reading. */
function rejoin(segments: readonly Segment[], originals: readonly Segment[]): Segment[] {
  const wholeFrom = new Map<Segment, Segment>();
  for (const whole of originals) {
    const pieces = splitBySpeaker(whole);
    if (pieces.length > 1) wholeFrom.set(pieces[0], whole);
  }
  const joined: Segment[] = [];
  for (let index = 0; index < segments.length;) {
    const whole = wholeFrom.get(segments[index]);
    const pieces = whole ? splitBySpeaker(whole) : [];
    const intact = whole && sameItems(pieces, segments.slice(index, index + pieces.length));
    joined.push(intact ? whole : segments[index]);
    index += intact ? pieces.length : 1;
  }
  return joined;
}

/**
 * The transcript with exactly these paragraphs, each of one speaker. An edit can lengthen a pause or remove a full
 * stop, and paragraphs must not regroup under the user's hands when it does.
 */
export function withParagraphs(transcript: Transcript, paragraphs: readonly (readonly Segment[])[]): Transcript {
  const segments = rejoin(pinBreaks(paragraphs), transcript.segments);
  return sameItems(segments, transcript.segments) ? transcript : { ...transcript, segments };
}
