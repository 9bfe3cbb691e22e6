import { newSegmentId, type Segment, type Word } from '../model.ts';

/**
 * A segment for some of another's words. The opening part keeps its id, its translation and its paragraph choice.
 * Each part of an imported cue is a cue, shown from or until the cut.
 */
export function partOf(segment: Segment, words: readonly Word[], opens: boolean, closes: boolean): Segment {
  const { language, cue } = segment;
  const shown = cue && {
    startSeconds: opens ? cue.startSeconds : words[0].start,
    endSeconds: closes ? cue.endSeconds : words[words.length - 1].end,
  };
  const kept = opens ? segment : { id: newSegmentId(), ...(language && { language }) };
  return { ...kept, words, ...(shown && { cue: shown }) };
}
