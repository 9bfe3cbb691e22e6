import { latestEnd, type Channel } from '../channels.ts';
import { matchesOf, type Match } from '../matching.ts';
import { endsSentence, type TimeRange, type Transcript } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { paragraphText } from './paragraph-text.ts';
import { retypeSegments, roomAround } from './retype.ts';
import { nonSpaceLength } from './spacing.ts';
import { withParagraphs } from './with-paragraphs.ts';

/** What to put in the place of a match. */
export interface Replacement extends Match {
  readonly text: string;
}

/**
 * A replacement in small letters takes the capital that starts a sentence. With `keepsAll` it takes any capitals of
 * the match. One that only changes the case is taken at its word.
 */
export function replacementOf(paragraph: string, match: Match, typed: string, keepsAll = false): Replacement {
  const found = paragraph.slice(match.from, match.to);
  const before = paragraph.slice(0, match.from).replace(/[\s\p{Ps}\p{Pi}"¿¡]+$/u, '');
  const takesCapitals = typed === typed.toLowerCase() && typed !== found.toLowerCase();
  if (!takesCapitals || !/^\P{L}*\p{Lu}/u.test(found)) return { ...match, text: typed };
  if (keepsAll && /\p{Lu}{2}/u.test(found) && !/\p{Ll}/u.test(found)) return { ...match, text: typed.toUpperCase() };
  const keepsFirst = keepsAll || before === '' || endsSentence(before);
  return { ...match, text: keepsFirst ? typed.replace(/(?<=^\p{P}*)\p{L}/u, (first) => first.toUpperCase()) : typed };
}

/** Puts `replacement` in place of every match of the pattern. */
export function replaceAll(transcript: Transcript, pattern: RegExp, replacement: string): Transcript {
  return replaceEach(transcript, (text) =>
    matchesOf(text, pattern).map((match) => replacementOf(text, match, replacement)),
  );
}

/** Makes the replacements that are asked for in each paragraph's text, just as if each had been typed over. */
export function replaceEach(transcript: Transcript, replacementsIn: (text: string) => Replacement[]): Transcript {
  const paragraphs = paragraphsOf(transcript.segments);
  const takenSeconds = new Map<Channel, number>();
  const replaced = paragraphs.map(({ segments, speaker, channel }, index) => {
    let text = paragraphText(segments);
    const freeRoom = (): TimeRange => {
      const room = roomAround(paragraphs, index, index + 1, transcript.duration)(channel);
      return { ...room, startSeconds: Math.max(room.startSeconds, takenSeconds.get(channel) ?? 0) };
    };
    for (const replacement of replacementsIn(text).reverse()) {
      const [before, after] = [text.slice(0, replacement.from), text.slice(replacement.to)];
      text = before + replacement.text + after;
      const typed = { lines: [text], keptBefore: nonSpaceLength(before), keptAfter: nonSpaceLength(after) };
      segments = retypeSegments(segments, typed, freeRoom, { speaker, channel }).flat();
    }
    if (segments.length > 0) takenSeconds.set(channel, latestEnd(segments));
    return segments;
  });
  return withParagraphs(transcript, replaced);
}
