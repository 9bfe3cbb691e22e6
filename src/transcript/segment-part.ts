import { channelField } from './channels.ts';
import { newSegmentId, type Segment, type TimeRange, type Word } from './model.ts';

const within = (cue: TimeRange, seconds: number): number =>
  Math.min(cue.endSeconds, Math.max(cue.startSeconds, seconds));

/**
 * A segment for some of another's words. The opening part keeps its id, its translations and its paragraph choice.
 * Each part of a cue is a cue, shown from or until the cut.
 */
export function partOf(segment: Segment, words: readonly Word[], opens: boolean, closes: boolean): Segment {
  const { language, cue, channel, position } = segment;
  const shown = cue && {
    startSeconds: opens ? cue.startSeconds : within(cue, words[0].start),
    endSeconds: closes ? cue.endSeconds : within(cue, words[words.length - 1].end),
  };
  const kept = opens
    ? segment
    : { id: newSegmentId(), ...(language && { language }), ...(position && { position }), ...channelField(channel) };
  return { ...kept, words, ...(shown && { cue: shown }) };
}
