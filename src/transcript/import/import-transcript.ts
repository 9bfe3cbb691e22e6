import { ProblemError } from '../../problems/problem.ts';
import { emptyFile, fileTooLarge } from '../../problems/import.ts';
import type { Transcript } from '../model.ts';
import { decodeText } from './decode-text.ts';
import { readJson } from './json.ts';
import { readSubtitles } from './subtitles.ts';

export interface ImportOptions {
  /** The code page of a file that is not in Unicode. */
  encoding?: string;
}

const LIMIT_MEGABYTES = 100;

/** Call it before reading a file, so that a wrong one is refused at once. */
export function checkImportSize(sizeBytes: number, fileName: string): void {
  if (sizeBytes > LIMIT_MEGABYTES * 1e6) throw new ProblemError(fileTooLarge(fileName, LIMIT_MEGABYTES));
}

/** Reads SRT, WebVTT or Transcript JSON, whatever the file is called. Throws a ProblemError if it is none of them. */
export function importTranscript(bytes: Uint8Array, fileName: string, options: ImportOptions = {}): Transcript {
  checkImportSize(bytes.length, fileName);
  const text = decodeText(bytes, fileName, options.encoding);
  if (!text.trim()) throw new ProblemError(emptyFile(fileName));
  const isJson = /^\s*\{\s*"/.test(text) || (/\.json$/i.test(fileName) && !text.includes('-->'));
  return isJson ? readJson(text, fileName) : readSubtitles(text, fileName);
}
