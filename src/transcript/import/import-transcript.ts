import * as v from 'valibot';
import { emptyFile, unknownKind } from '../../problems/import.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import { emptyTranscript, textOf, wordsOf, type Transcript } from '../model.ts';
import { segmentsOfBlocks } from './block-segments.ts';
import { Cast } from './cast.ts';
import { hasCueTimes, isWebVtt } from './cue-blocks.ts';
import { decodeText } from './decode-text.ts';
import { readOtranscribe, readTimedParagraphs } from './documents.ts';
import { checkImportSize } from './file-kinds.ts';
import { ImportLog } from './import-log.ts';
import { parseJson, readJson } from './json.ts';
import { languageOf } from './language.ts';
import { withNamedSpeakers } from './speaker-names.ts';
import { isSubStation, readSubStation } from './substation.ts';
import { readSubtitles } from './subtitles.ts';
import type { TimedText } from './timed-text.ts';
import { isTtml, readTtml } from './ttml.ts';

export interface ImportOptions {
  /** The code page of a file that is not in Unicode. */
  encoding?: string;
}

export interface Imported {
  transcript: Transcript;
  /** What was left out, or could be read in more than one way. */
  warnings: Problem[];
}

const Otranscribe = v.object({
  text: v.pipe(v.string(), v.regex(/^\s*<|data-timestamp/)),
  segments: v.optional(v.never()),
});
/** PDF, RTF, zip (as Word's files are) and old Word files. */
const DOCUMENT_SIGNATURE = /^(?:%PDF-|\{\\rtf|PK\p{Cc}\p{Cc}|\xd0\xcf)/u;
const SAMPLED_SEGMENTS = 200;

function transcriptOf(timed: TimedText, text: string, log: ImportLog): Transcript {
  const cast = new Cast();
  const segments = segmentsOfBlocks({ ...timed, blocks: withNamedSpeakers(timed.blocks, log) }, cast);
  if (segments.length === 0) throw log.refusal(text);
  const language = languageOf(timed.language, log.fileName, textOf(wordsOf(segments.slice(0, SAMPLED_SEGMENTS))));
  const duration = timed.blocks.reduce((latest, { endSeconds }) => Math.max(latest, endSeconds), 0);
  return { ...emptyTranscript(), language, duration, speakers: cast.speakers, segments };
}

function readText(text: string, log: ImportLog): TimedText {
  if (isTtml(text)) return readTtml(text, log);
  if (isWebVtt(text)) return readSubtitles(text, log);
  if (isSubStation(text)) return readSubStation(text, log);
  if (hasCueTimes(text)) return readSubtitles(text, log);
  const document = readTimedParagraphs(text, log);
  if (document.blocks.length === 0) throw new ProblemError(unknownKind(log.fileName));
  return document;
}

function read(text: string, log: ImportLog): Transcript {
  const isJson = /^\s*(?:\[\s*)?\{\s*"/.test(text) || (/\.json$/i.test(log.fileName) && !text.includes('-->'));
  if (!isJson) return transcriptOf(readText(text, log), text, log);
  const value = parseJson(text, log.fileName);
  if (!v.is(Otranscribe, value)) return readJson(value, log.fileName);
  if (!value.text.includes('data-timestamp')) throw new ProblemError(unknownKind(log.fileName));
  return transcriptOf(readOtranscribe(value.text, log), '', log);
}

/** Tells a file's kind by its content, whatever it is called. Throws a ProblemError if no text can be had from it. */
export function importTranscript(bytes: Uint8Array, fileName: string, options: ImportOptions = {}): Imported {
  checkImportSize(bytes.length, fileName);
  if (DOCUMENT_SIGNATURE.test(String.fromCharCode(...bytes.subarray(0, 5))))
    throw new ProblemError(unknownKind(fileName));
  const text = decodeText(bytes, fileName, options.encoding);
  if (!text.trim()) throw new ProblemError(emptyFile(fileName));
  const log = new ImportLog(fileName);
  return { transcript: read(text, log), warnings: log.warnings };
}
