import { roundToMilliseconds } from '../clock.ts';
import type { TimeRange, Word } from '../model.ts';

type Times = Pick<Word, 'start' | 'end'>;

/** An unhurried pace of speech. */
const SECONDS_PER_WORD = 0.1;
const SECONDS_PER_CHARACTER = 0.05;
/** A word that stands in for a long passage is not drawn out over all of it. */
const LONGEST_WORD_SECONDS = 2;

const characterSegmenter = new Intl.Segmenter(undefined, { granularity: 'grapheme' });

function secondsToSay(text: string): number {
  return SECONDS_PER_WORD + SECONDS_PER_CHARACTER * [...characterSegmenter.segment(text.trim())].length;
}

function spanFor(neededSeconds: number, replaced: readonly Word[], room: TimeRange, leansForward: boolean): Times {
  const latest = room.endSeconds;
  if (replaced.length > 0) {
    const start = replaced[0].start;
    const end = Math.max(start, replaced[replaced.length - 1].end);
    const crowded = end - start < neededSeconds / 2;
    return { start, end: crowded ? Math.max(end, Math.min(latest, start + neededSeconds)) : end };
  }
  const earliest = Math.min(room.startSeconds, latest);
  return leansForward
    ? { start: Math.max(earliest, latest - neededSeconds), end: latest }
    : { start: earliest, end: Math.min(latest, earliest + neededSeconds) };
}

/**
 * Times for a run of new words. They share the time of the words that they replace. If they replace none, they take
 * what they need of the `room` between their neighbours: from its start or, leaning forward, up to its end.
 * Neighbours never move, so a word put where there is no pause has no length.
 */
export function timeNewWords(
  texts: readonly string[],
  replaced: readonly Word[],
  room: TimeRange,
  leansForward: boolean,
): Times[] {
  if (texts.length === replaced.length) return replaced.map(({ start, end }) => ({ start, end }));
  const needs = texts.map(secondsToSay);
  const neededSeconds = needs.reduce((sum, need) => sum + need, 0);
  const span = spanFor(neededSeconds, replaced, room, leansForward);
  const lastStart = Math.max(span.start, Math.min(span.end, room.endSeconds));
  let said = 0;
  let next = span.start;
  return needs.map((need) => {
    const start = Math.min(next, lastStart);
    said += need;
    const reached = roundToMilliseconds(span.start + ((span.end - span.start) * said) / neededSeconds);
    next = Math.max(next, Math.min(span.end, reached));
    return { start, end: Math.min(next, roundToMilliseconds(start + LONGEST_WORD_SECONDS)) };
  });
}
