/** Chapters and a summary. Every word of them is quoted from the transcript. */
import type { Segment } from '../model.ts';
import { keyPhrase, keySentences, termWeigher } from './extracts.ts';
import { sentencesOf } from './sentences.ts';
import { topicStarts } from './topics.ts';

export interface Extract {
  readonly start: number;
  readonly text: string;
}

/** Its text is its title. */
export interface Chapter extends Extract {
  readonly segmentIndex: number;
}

export interface Outline {
  /** Empty for a transcript that is hardly longer than a summary. */
  readonly summary: readonly Extract[];
  /** One, for a transcript that is short or keeps to one subject. None, for an empty one. */
  readonly chapters: readonly Chapter[];
}

/** The headings and the note that go with an outline wherever it is shown. */
export const OUTLINE_LABELS = {
  summary: 'Summary',
  chapters: 'Chapters',
  note: 'The summary and the chapter titles are extracts, chosen automatically from the transcript’s own words.',
};

const FEWEST_SENTENCES_TO_SUMMARISE = 10;
const MOST_SUMMARY_SENTENCES = 8;

export function outlineOf(segments: readonly Segment[]): Outline {
  const sentences = sentencesOf(segments);
  if (sentences.length === 0) return { summary: [], chapters: [] };
  const weigh = termWeigher(sentences);

  const chapters = topicStarts(sentences).map((from, index, starts) => {
    const part = sentences.slice(from, starts[index + 1]);
    return { start: part[0].start, text: keyPhrase(part, weigh(part)), segmentIndex: part[0].segmentIndex ?? 0 };
  });

  if (sentences.length < FEWEST_SENTENCES_TO_SUMMARISE) return { summary: [], chapters };
  const count = Math.min(MOST_SUMMARY_SENTENCES, Math.floor(Math.log2(sentences.length)) - 1);
  const summary = keySentences(sentences, weigh(sentences), count).map(({ start, text }) => ({ start, text }));
  return { summary, chapters };
}
