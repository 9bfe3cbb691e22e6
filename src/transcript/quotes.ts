/** What a highlight says, who says it and when. */
import { formatClock } from './clock.ts';
import { textOf, type Highlight, type TimeRange, type Transcript, type Word } from './model.ts';
import { runsOf } from './runs.ts';
import { singleLine } from './writing.ts';

export interface Quote extends Highlight {
  /** Absent once all its words have been deleted. The tags and the note outlast them. */
  readonly range?: TimeRange;
  readonly turns: readonly { readonly speaker?: string; readonly text: string }[];
}

export const WORDS_DELETED = 'The highlighted words were deleted.';

export function rangeOfWords(words: readonly Word[]): TimeRange {
  return {
    startSeconds: words.reduce((earliest, { start }) => Math.min(earliest, start), Infinity),
    endSeconds: words.reduce((latest, { end }) => Math.max(latest, end), 0),
  };
}

/** Each highlight's words, in reading order. */
export function highlightedWords({ segments }: Transcript): Map<string, Word[]> {
  const found = new Map<string, Word[]>();
  for (const { words } of segments) {
    for (const word of words) {
      if (!word.highlights || !word.text.trim()) continue;
      for (const id of word.highlights) (found.get(id) ?? found.set(id, []).get(id)!).push(word);
    }
  }
  return found;
}

/** In order of time, and then those without words. */
export function quotesOf(transcript: Transcript): Quote[] {
  if (!transcript.highlights?.length) return [];
  const wordsById = highlightedWords(transcript);
  const names = new Map<string | undefined, string>(transcript.speakers.map(({ id, name }) => [id, singleLine(name)]));
  const startOf = ({ range }: Quote): number => range?.startSeconds ?? Number.MAX_VALUE;
  return transcript.highlights
    .map((highlight) => {
      const words = wordsById.get(highlight.id) ?? [];
      const turns = runsOf(words, (a, b) => a.speaker !== b.speaker).map((turn) => ({
        speaker: names.get(turn[0].speaker),
        text: singleLine(textOf(turn)),
      }));
      return { ...highlight, turns, range: words.length > 0 ? rangeOfWords(words) : undefined };
    })
    .sort((a, b) => startOf(a) - startOf(b));
}

export function speakersOf({ turns }: Quote): string {
  return [...new Set(turns.flatMap(({ speaker }) => speaker ?? []))].join(', ');
}

/** The words on one line. Where several people speak, each turn has its name. */
export function wordingOf({ turns }: Quote): string {
  return turns.map(({ speaker, text }) => (speaker && turns.length > 1 ? `${speaker}: ${text}` : text)).join(' ');
}

/** To paste into an article: the words, and then the speaker, the title and the time. */
export function citation({ turns, range }: Quote, title: string): string {
  const isExchange = turns.length > 1;
  const lines = turns.map(({ speaker, text }) => `${isExchange && speaker ? `${speaker}: ` : ''}“${text}”`);
  const source = [!isExchange && turns[0]?.speaker, singleLine(title), range && formatClock(range.startSeconds)];
  return [...lines, `— ${source.filter(Boolean).join(', ')}`].join('\n');
}
