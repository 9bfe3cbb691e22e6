import { ProblemError } from '../../problems/problem.ts';
import { unknownFormat } from '../../problems/export.ts';
import { withWordHighlights } from '../highlights.ts';
import { wordsOf, type Transcript } from '../model.ts';
import type { ExportOptions, Writer } from './options.ts';
import { inChosenLanguage } from './translation-choice.ts';

export interface Format {
  /** Without its dot. Also the format's name on the command line. */
  readonly extension: string;
  readonly name: string;
  readonly mediaType: string;
  /** The options that change what it holds. */
  readonly options: readonly Exclude<keyof ExportOptions, 'title'>[];
  readonly load: () => Promise<Writer>;
}

const WORDING_OPTIONS = ['speakers', 'fillers', 'pauses', 'overlaps'] as const;
const DOCUMENT_OPTIONS = ['times', 'outline', ...WORDING_OPTIONS] as const;
const SUBTITLE_OPTIONS = ['speakers', 'cues'] as const;

export const FORMATS: readonly Format[] = [
  {
    extension: 'txt',
    name: 'Plain text',
    mediaType: 'text/plain',
    options: ['times', 'lineNumbers', ...WORDING_OPTIONS],
    load: async () => (await import('./text.ts')).writeText,
  },
  {
    extension: 'docx',
    name: 'Word document',
    mediaType: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    options: [...DOCUMENT_OPTIONS, 'highlights', 'lineNumbers'],
    load: async () => (await import('./docx.ts')).writeDocx,
  },
  {
    extension: 'md',
    name: 'Markdown',
    mediaType: 'text/markdown',
    options: [...DOCUMENT_OPTIONS, 'highlights'],
    load: async () => (await import('./markdown.ts')).writeMarkdown,
  },
  {
    extension: 'html',
    name: 'Web page with search',
    mediaType: 'text/html',
    options: DOCUMENT_OPTIONS,
    load: async () => (await import('./html.ts')).writeHtml,
  },
  {
    extension: 'srt',
    name: 'SubRip subtitles',
    mediaType: 'application/x-subrip',
    options: SUBTITLE_OPTIONS,
    load: async () => (await import('./subtitles.ts')).writeSrt,
  },
  {
    extension: 'vtt',
    name: 'WebVTT subtitles',
    mediaType: 'text/vtt',
    options: SUBTITLE_OPTIONS,
    load: async () => (await import('./subtitles.ts')).writeVtt,
  },
  {
    extension: 'ass',
    name: 'Advanced SubStation Alpha subtitles',
    mediaType: 'text/x-ssa',
    options: SUBTITLE_OPTIONS,
    load: async () => (await import('./ass.ts')).writeAss,
  },
  {
    extension: 'ttml',
    name: 'TTML subtitles',
    mediaType: 'application/ttml+xml',
    options: SUBTITLE_OPTIONS,
    load: async () => (await import('./ttml.ts')).writeTtml,
  },
  {
    extension: 'csv',
    name: 'Spreadsheet',
    mediaType: 'text/csv',
    options: ['times', ...WORDING_OPTIONS],
    load: async () => (await import('./table.ts')).writeCsv,
  },
  {
    extension: 'tsv',
    name: 'Tab-separated values',
    mediaType: 'text/tab-separated-values',
    options: ['times', ...WORDING_OPTIONS],
    load: async () => (await import('./table.ts')).writeTsv,
  },
  {
    extension: 'json',
    name: 'JSON with word times',
    mediaType: 'application/json',
    options: ['speakers', 'highlights'],
    load: async () => (await import('./json.ts')).writeJson,
  },
  {
    extension: 'rttm',
    name: 'RTTM speaker turns',
    mediaType: 'text/plain',
    options: ['speakers'],
    load: async () => (await import('./rttm.ts')).writeRttm,
  },
  {
    extension: 'chapters.txt',
    name: 'Chapter times',
    mediaType: 'text/plain',
    options: [],
    load: async () => (await import('./chapter-list.ts')).writeChapterList,
  },
  {
    extension: 'highlights.csv',
    name: 'Table of highlights',
    mediaType: 'text/csv',
    options: ['speakers'],
    load: async () => (await import('./highlight-list.ts')).writeHighlightTable,
  },
  {
    extension: 'nvivo.txt',
    name: 'For NVivo',
    mediaType: 'text/plain',
    options: WORDING_OPTIONS,
    load: async () => (await import('./analysis.ts')).writeNvivo,
  },
  {
    extension: 'maxqda.txt',
    name: 'For MAXQDA',
    mediaType: 'text/plain',
    options: WORDING_OPTIONS,
    load: async () => (await import('./analysis.ts')).writeMaxqda,
  },
  {
    extension: 'atlasti.txt',
    name: 'For ATLAS.ti',
    mediaType: 'text/plain',
    options: WORDING_OPTIONS,
    load: async () => (await import('./analysis.ts')).writeAtlasTi,
  },
];

export function formatOf(extension: string): Format {
  const format = FORMATS.find((candidate) => candidate.extension === extension);
  if (format) return format;
  const extensions = FORMATS.map((known) => known.extension);
  throw new ProblemError(unknownFormat(extension, extensions));
}

/** Plain text is mostly wanted for pasting elsewhere, so it has times only when asked. */
export function hasTimesByDefault(extension: string): boolean {
  return extension !== 'txt';
}

/** Drops what only the editor needs: the blank word of an emptied paragraph, and speakers left without words. */
function withoutBlanks(transcript: Transcript): Transcript {
  const segments = transcript.segments.flatMap((segment) => {
    const words = segment.words.filter((word) => word.text.trim());
    if (words.length === segment.words.length) return [segment];
    return words.length > 0 ? [{ ...segment, words }] : [];
  });
  const speaking = new Set(wordsOf(segments).map((word) => word.speaker));
  return { ...transcript, segments, speakers: transcript.speakers.filter(({ id }) => speaking.has(id)) };
}

function withoutHighlights(transcript: Transcript): Transcript {
  return { ...transcript, highlights: undefined, segments: withWordHighlights(transcript.segments, () => []) };
}

/** The transcript as a file's content. */
export async function exportTranscript(
  transcript: Transcript,
  extension: string,
  options: Partial<ExportOptions> = {},
): Promise<Blob> {
  const format = formatOf(extension);
  const write = await format.load();
  const defaults = {
    title: 'Transcript',
    times: hasTimesByDefault(extension),
    speakers: true,
    outline: true,
    highlights: true,
    fillers: true,
    pauses: false,
    overlaps: false,
    lineNumbers: false,
    cues: {},
  };
  const dropsHighlights = options.highlights === false && format.options.includes('highlights');
  const written = withoutBlanks(dropsHighlights ? withoutHighlights(transcript) : transcript);
  const content = await write(...inChosenLanguage(written, format, { ...defaults, ...options }));
  return new Blob([content], { type: format.mediaType });
}
