/** What researchers ask of a transcript's wording: pauses and overlap marked, as Jefferson's notation does, and no fillers. */
import { withoutFillers } from '../fillers.ts';
import { openGaps } from '../gaps.ts';
import { wordsOf, type Transcript, type Word } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { runsOf } from '../runs.ts';
import { writtenLanguage } from '../writing.ts';
import type { ExportOptions } from './options.ts';

/** Word times are too rough to time a shorter pause. */
const LEAST_PAUSE_SECONDS = 1;
const LEAST_OVERLAP_SECONDS = 0.1;

/** Gives a word's text as it is to be written, which is empty for one that is left out. */
export type Notation = (word: Word) => string;

const byStart = (a: Word, b: Word): number => a.start - b.start;

/** How long nobody spoke before a word. Sound without words is not a pause. */
function pausesBefore(transcript: Transcript, isWritten: (word: Word) => boolean): Map<Word, number> {
  const gaps = openGaps(transcript);
  const pauses = new Map<Word, number>();
  let [reached, longest] = [-1, 0];
  for (const word of wordsOf(transcript.segments).sort(byStart)) {
    const isSilent = reached >= 0 && !gaps.some((gap) => gap.startSeconds < word.start && gap.endSeconds > reached);
    longest = Math.max(longest, isSilent ? word.start - reached : 0);
    reached = Math.max(reached, word.end);
    if (!isWritten(word)) continue;
    if (longest >= LEAST_PAUSE_SECONDS) pauses.set(word, longest);
    longest = 0;
  }
  return pauses;
}

/** The words during which someone else speaks, on the same channel or on another. */
function overlapping({ segments }: Transcript): Set<Word> {
  const timed = segments.flatMap(({ words, channel }) => words.map((word) => ({ word, channel })));
  const found = new Set(wordsOf(segments).filter((word) => word.overlap));
  let sounding: typeof timed = [];
  for (const next of timed.sort((a, b) => byStart(a.word, b.word))) {
    sounding = sounding.filter(({ word }) => word.end - next.word.start >= LEAST_OVERLAP_SECONDS);
    for (const { word, channel } of sounding) if (channel !== next.channel) found.add(word).add(next.word);
    sounding.push(next);
  }
  return found;
}

export function notationOf(transcript: Transcript, { fillers, pauses, overlaps }: ExportOptions): Notation {
  const texts = new Map<Word, string>();
  const textOf: Notation = (word) => texts.get(word) ?? word.text;
  const prefix = (word: Word, mark: string): unknown => texts.set(word, textOf(word).replace(/^\s*/, `$&${mark}`));
  const overlapped = overlaps ? overlapping(transcript) : undefined;

  for (const { segments } of !fillers || overlapped ? paragraphsOf(transcript.segments) : []) {
    const words = wordsOf(segments);
    if (!fillers) {
      const language = segments[0].language ?? writtenLanguage(transcript);
      withoutFillers(words.map(textOf), language).forEach((text, index) => texts.set(words[index], text));
    }
    for (const run of runsOf(words.filter(textOf), (a, b) => overlapped?.has(a) !== overlapped?.has(b))) {
      if (!overlapped?.has(run[0])) continue;
      prefix(run[0], '[');
      texts.set(run.at(-1)!, `${textOf(run.at(-1)!)}]`);
    }
  }
  for (const [word, seconds] of pauses ? pausesBefore(transcript, (one) => textOf(one) !== '') : []) {
    prefix(word, `(${seconds.toFixed(1)}) `);
  }
  return textOf;
}
