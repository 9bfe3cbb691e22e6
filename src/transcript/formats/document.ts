/** The transcript arranged for reading: what the text, Markdown, Word and HTML writers each set in their own way. */
import { formatClock } from '../clock.ts';
import { textOf, wordsOf, type Transcript } from '../model.ts';
import { outlineOf } from '../outline/outline.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { singleLine, writtenLanguage } from '../writing.ts';
import { speakerNames, type ExportOptions } from './options.ts';

export interface Passage {
  /** Absent when times are left out. */
  time?: string;
  text: string;
  /** Names the paragraph that holds it, for links. */
  anchor: string;
}

export interface DocumentParagraph extends Passage {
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
}

export function documentOf(transcript: Transcript, options: ExportOptions): ReadingDocument {
  const names = speakerNames(transcript, options);
  const colours = new Map<string | undefined, number>(transcript.speakers.map((one) => [one.id, one.colourIndex]));
  const outline = outlineOf(options.outline ? transcript.segments : []);
  const chapters = outline.chapters.length > 1 ? outline.chapters : [];
  const timeOf = (seconds: number): string | undefined => (options.times ? formatClock(seconds) : undefined);

  const paragraphs = (chapters.length > 0 ? chapters : [undefined])
    .flatMap((chapter, index) =>
      paragraphsOf(transcript.segments.slice(chapter?.segmentIndex, chapters[index + 1]?.segmentIndex)).map(
        (paragraph, position) => ({ ...paragraph, chapter: position === 0 ? chapter?.text : undefined }),
      ),
    )
    .map(({ start, speaker, segments, chapter }, index) => ({
      start,
      chapter,
      anchor: `p${index + 1}`,
      time: timeOf(start),
      speaker: names.get(speaker),
      colourIndex: colours.get(speaker),
      text: singleLine(textOf(wordsOf(segments))),
    }));

  return {
    title: singleLine(options.title),
    language: writtenLanguage(transcript),
    summary: outline.summary.map(({ start, text }) => {
      const { anchor } = paragraphs.findLast((paragraph) => paragraph.start <= start) ?? paragraphs[0];
      return { time: timeOf(start), text, anchor };
    }),
    chapters: paragraphs.flatMap(({ chapter, time, anchor }) => (chapter ? [{ time, text: chapter, anchor }] : [])),
    paragraphs,
  };
}

export function hasOutline(document: ReadingDocument): boolean {
  return document.summary.length + document.chapters.length > 0;
}
