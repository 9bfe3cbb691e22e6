import { fileTooLarge } from '../../problems/import.ts';
import { ProblemError } from '../../problems/problem.ts';

/** The files that open as transcripts, for an input's `accept`. */
export const TRANSCRIPT_EXTENSIONS = '.srt .vtt .json .sbv .ass .ssa .ttml .dfxp .itt .xml .otr .txt'.split(' ');

/** Subtitles and documents that are surely not recordings. Opening one tries its content, and else says what can be read. */
const OTHER_TEXT =
  /\.(?:webvtt|sub|idx|sup|smi|sami|scc|mcc|stl|cap|lrc|srv\d|eaf|cha|trs|textgrid|rttm|ctm|jsonl|csv|tsv|md|html?|rtf|pdf|docx?|odt|xlsx?)$/i;

export function isTranscriptFile(fileName: string): boolean {
  return (
    TRANSCRIPT_EXTENSIONS.some((extension) => fileName.toLowerCase().endsWith(extension)) || OTHER_TEXT.test(fileName)
  );
}

const LIMIT_MEGABYTES = 100;

/** Call it before reading a file, so that a wrong one is refused at once. */
export function checkImportSize(sizeBytes: number, fileName: string): void {
  if (sizeBytes > LIMIT_MEGABYTES * 1e6) throw new ProblemError(fileTooLarge(fileName, LIMIT_MEGABYTES));
}
