import type { Segment, TimeRange } from '../transcript/model.ts';
import { paragraphsOf } from '../transcript/paragraphs.ts';

/** A stretch in which one person talks, with no long pause. */
export interface Turn extends TimeRange {
  readonly speaker: string;
}

export function turnsOf(segments: readonly Segment[]): Turn[] {
  return paragraphsOf(segments).flatMap(({ speaker, start, end }) =>
    speaker === undefined ? [] : [{ speaker, startSeconds: start, endSeconds: end }],
  );
}

/** Each speaker's turns, by id, in the order in which they first speak. */
export function turnsBySpeaker(turns: readonly Turn[]): Map<string, Turn[]> {
  const bySpeaker = new Map<string, Turn[]>();
  for (const turn of turns) {
    if (!bySpeaker.has(turn.speaker)) bySpeaker.set(turn.speaker, []);
    bySpeaker.get(turn.speaker)!.push(turn);
  }
  return bySpeaker;
}
