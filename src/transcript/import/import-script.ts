import { decodeXML } from 'entities/decode';
import { strFromU8, unzipSync } from 'fflate';
import { ProblemError } from '../../problems/problem.ts';
import { emptyFile, notText } from '../../problems/import.ts';
import { textOf, wordsOf } from '../model.ts';
import { paragraphsOf } from '../paragraphs.ts';
import { decodeText } from './decode-text.ts';
import { checkImportSize, TRANSCRIPT_EXTENSIONS } from './file-kinds.ts';
import { importTranscript, type ImportOptions } from './import-transcript.ts';

const WORD_BODY = 'word/document.xml';

function wordDocumentText(bytes: Uint8Array, fileName: string): string {
  let xml: string;
  try {
    const files = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name === WORD_BODY) checkImportSize(originalSize, fileName);
        return name === WORD_BODY;
      },
    });
    xml = strFromU8(files[WORD_BODY].subarray());
  } catch (error) {
    throw error instanceof ProblemError ? error : new ProblemError(notText(fileName), { cause: error });
  }
  const parts = xml.matchAll(/<w:t(?: [^>]*)?>([^<]*)|(<\/w:p>)|(<w:noBreakHyphen\/>)|<w:(?:tab|br|cr)\b/g);
  return Array.from(parts, ([, text, paragraphEnd, hyphen]) =>
    paragraphEnd ? '\n\n' : hyphen ? '-' : decodeXML(text ?? ' '),
  ).join('');
}

function readText(bytes: Uint8Array, fileName: string, options: ImportOptions): string {
  const signature = String.fromCharCode(...bytes.subarray(0, 5));
  if (signature.startsWith('PK\x03\x04')) return wordDocumentText(bytes, fileName);
  if (signature === '%PDF-' || signature === '{\\rtf') throw new ProblemError(notText(fileName));
  const isTimed = TRANSCRIPT_EXTENSIONS.some((ending) => ending !== '.txt' && fileName.toLowerCase().endsWith(ending));
  if (!isTimed) return decodeText(bytes, fileName, options.encoding);
  return paragraphsOf(importTranscript(bytes, fileName, options).transcript.segments)
    .map((paragraph) => textOf(wordsOf(paragraph.segments)))
    .join('\n\n');
}

/** The wording in a text file, a Word document, subtitles or Transcript JSON. A blank line parts its paragraphs. */
export function importScript(bytes: Uint8Array, fileName: string, options: ImportOptions = {}): string {
  checkImportSize(bytes.length, fileName);
  const text = readText(bytes, fileName, options).trim();
  if (!text) throw new ProblemError(emptyFile(fileName));
  return text;
}
