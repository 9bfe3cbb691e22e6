import { sameItems, wordsOf, type Segment, type Transcript } from '../model.ts';
import { paragraphsOf, splitBySpeaker, startsParagraph, type Paragraph } from '../paragraphs.ts';

/** Overrides the pause rule wherever it would group the segments otherwise. */
function pinBreaks(paragraphs: readonly (readonly Segment[])[], before: readonly Paragraph[]): Segment[] {
  const wordCounts = new Map(before.map(({ segments, wordCount }) => [segments, wordCount]));
  const pinned: Segment[] = [];
  let wordsSoFar = 0;
  for (const segments of paragraphs) {
    // A paragraph that is as it was still holds together, so only its opening is in question.
    const knownCount = wordCounts.get(segments);
    segments.forEach((segment, index) => {
      const opens = index === 0;
      const previous = opens || knownCount === undefined ? pinned.at(-1) : undefined;
      const holds = !previous || startsParagraph(segment, previous, wordsSoFar) === opens;
      pinned.push(holds ? segment : { ...segment, paragraph: opens ? 'split' : 'join' });
      wordsSoFar = knownCount ?? (opens ? 0 : wordsSoFar) + segment.words.length;
    });
  }
  return pinned;
}

/** The segment that was cut into pieces for reading, if `edited` are those pieces and still divide by speaker alone. */
function mend(whole: Segment, edited: readonly Segment[]): Segment | undefined {
  const pieces = splitBySpeaker(whole);
  if (sameItems(pieces, edited)) return whole;
  const speakerOf = (index: number): string | undefined => edited[index].words[0].speaker;
  const fits = pieces.every(
    ({ id }, index) => edited.at(index)?.id === id && (index === 0 || speakerOf(index) !== speakerOf(index - 1)),
  );
  return fits ? { ...edited[0], words: wordsOf(edited), ...(whole.cue && { cue: whole.cue }) } : undefined;
}

/** Puts together again each of the `originals` that has several speakers, such as a cue of dialogue. */
function rejoin(segments: readonly Segment[], originals: readonly Segment[]): readonly Segment[] {
  const shared = new Map(
    originals.filter((whole) => splitBySpeaker(whole).length > 1).map((whole) => [whole.id, whole]),
  );
  if (shared.size === 0) return segments;
  const joined: Segment[] = [];
  for (let index = 0; index < segments.length;) {
    const whole = shared.get(segments[index].id);
    const count = whole ? splitBySpeaker(whole).length : 1;
    const mended = whole && mend(whole, segments.slice(index, index + count));
    joined.push(mended ?? segments[index]);
    index += mended ? count : 1;
  }
  return joined;
}

/**
 * The transcript with exactly these paragraphs, each of one speaker and one channel. An edit can lengthen a pause or remove a full
 * stop, and paragraphs must not regroup under the user's hands when it does.
 */
export function withParagraphs(transcript: Transcript, paragraphs: readonly (readonly Segment[])[]): Transcript {
  const segments = rejoin(pinBreaks(paragraphs, paragraphsOf(transcript.segments)), transcript.segments);
  return sameItems(segments, transcript.segments) ? transcript : { ...transcript, segments };
}
