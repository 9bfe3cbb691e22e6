import { latestEnd, type Channel } from '../channels.ts';
import type { TimeRange, Transcript } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { isUnspaced } from '../writing.ts';
import { paragraphText } from './paragraph-text.ts';
import { retypeSegments, roomAround } from './retype.ts';
import { nonSpaceLength } from './spacing.ts';
import { withParagraphs } from './with-paragraphs.ts';

export interface Search {
  readonly text: string;
  readonly matchCase: boolean;
  readonly wholeWords: boolean;
}

/** Matches the text literally, but for spacing and the curl of apostrophes. Absent when there is nothing to find. */
export function searchPattern({ text, matchCase, wholeWords }: Search): RegExp | undefined {
  if (!text.trim()) return undefined;
  const literal = text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/['’]/g, "['’]")
    .replace(/\s+/g, '\\s+');
  const letter = '[\\p{L}\\p{M}\\p{N}]';
  const bounded = wholeWords && !isUnspaced(text);
  return new RegExp(bounded ? `(?<!${letter})${literal}(?!${letter})` : literal, matchCase ? 'gu' : 'giu');
}

/** Puts `replacement`, as it is written, in place of every match, just as if each had been typed over. */
export function replaceAll(transcript: Transcript, pattern: RegExp, replacement: string): Transcript {
  const paragraphs = paragraphsOf(transcript.segments);
  const takenSeconds = new Map<Channel, number>();
  const replaced = paragraphs.map(({ segments, speaker, channel }, index) => {
    let text = paragraphText(segments);
    const freeRoom = (): TimeRange => {
      const room = roomAround(paragraphs, index, index + 1, transcript.duration)(channel);
      return { ...room, startSeconds: Math.max(room.startSeconds, takenSeconds.get(channel) ?? 0) };
    };
    for (const match of [...text.matchAll(pattern)].reverse()) {
      const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
      text = before + replacement + after;
      const typed = { lines: [text], keptBefore: nonSpaceLength(before), keptAfter: nonSpaceLength(after) };
      segments = retypeSegments(segments, typed, freeRoom, { speaker, channel }).flat();
    }
    if (segments.length > 0) takenSeconds.set(channel, latestEnd(segments));
    return segments;
  });
  return withParagraphs(transcript, replaced);
}
