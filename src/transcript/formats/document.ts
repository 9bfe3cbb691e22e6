/** The transcript arranged for reading: what the text, Markdown, Word and HTML writers each set in their own way. */
import { formatClock } from '../clock.ts';
import { withoutFillers } from '../fillers.ts';
import { wordsOf, type Highlight, type Transcript } from '../model.ts';
import { outlineOf } from '../outline/outline.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { singleLine, splitWords, writtenLanguage } from '../writing.ts';
import { highlightRuns, type Run } from './comments.ts';
import { notationOf } from './notation.ts';
import { speakerNames, type ExportOptions } from './options.ts';

export interface Passage {
  /** Absent when times are left out. */
  time?: string;
  text: string;
  /** Names the paragraph that holds it, for links. */
  anchor: string;
}

export interface DocumentParagraph extends Passage {
  start: number;
  end: number;
  /** Its text, cut where highlights start and end. */
  runs: Run[];
  speaker?: string;
  colourIndex?: number;
  /** The title of the chapter that it opens. */
  chapter?: string;
}

export interface ReadingDocument {
  title: string;
  language: string;
  summary: Passage[];
  chapters: Passage[];
  paragraphs: DocumentParagraph[];
  highlights: readonly Highlight[];
}

export function documentOf(transcript: Transcript, options: ExportOptions): ReadingDocument {
  const names = speakerNames(transcript, options);
  const colours = new Map<string | undefined, number>(transcript.speakers.map((one) => [one.id, one.colourIndex]));
  const outline = outlineOf(options.outline ? transcript.segments : []);
  const chapters = outline.chapters.length > 1 ? outline.chapters : [];
  const timeOf = (seconds: number): string | undefined => (options.times ? formatClock(seconds) : undefined);
  const language = writtenLanguage(transcript);
  const notation = notationOf(transcript, options);
  const extract = (text: string): string =>
    options.fillers ? text : withoutFillers(splitWords(text), language).join('').trim();

  const paragraphs = (chapters.length > 0 ? chapters : [undefined])
    .flatMap((chapter, index) =>
      paragraphsOf(transcript.segments.slice(chapter?.segmentIndex, chapters[index + 1]?.segmentIndex))
        .map((paragraph) => ({ ...paragraph, words: wordsOf(paragraph.segments) }))
        .filter(({ words }) => words.some(notation))
        .map((paragraph, position) => ({ ...paragraph, chapter: position === 0 ? chapter?.text : undefined })),
    )
    .map(({ start, end, speaker, words, chapter }, index) => {
      const text = singleLine(words.map(notation).join(''));
      return {
        start,
        end,
        chapter,
        anchor: `p${index + 1}`,
        time: timeOf(start),
        speaker: names.get(speaker),
        colourIndex: colours.get(speaker),
        text,
        runs: options.highlights ? highlightRuns(words, notation) : [{ text, highlights: [] }],
      };
    });

  return {
    title: singleLine(options.title),
    language,
    summary: (paragraphs.length > 0 ? outline.summary : []).map(({ start, text }) => {
      const { anchor } = paragraphs.findLast((paragraph) => paragraph.start <= start) ?? paragraphs[0];
      return { time: timeOf(start), text: extract(text), anchor };
    }),
    chapters: paragraphs.flatMap(({ chapter, time, anchor }) => (chapter ? [{ time, text: chapter, anchor }] : [])),
    paragraphs,
    highlights: (options.highlights && transcript.highlights) || [],
  };
}

export function hasOutline(document: ReadingDocument): boolean {
  return document.summary.length + document.chapters.length > 0;
}
