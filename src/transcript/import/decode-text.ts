/** The one place where a user's file becomes text. */
import { analyse } from 'chardet';
import { ProblemError } from '../../problems/problem.ts';
import { ambiguousEncoding, notText } from '../../problems/import.ts';

/** One way to read a file that does not say how it is encoded. */
export interface Reading {
  encoding: string;
  name: string;
  /** A few lines that differ from one reading to another. */
  sample: string;
}

export class AmbiguousEncodingError extends ProblemError {
  constructor(
    fileName: string,
    lineNumber: number,
    /** The likeliest first. */
    readonly readings: readonly Reading[],
  ) {
    super(ambiguousEncoding(fileName, lineNumber));
  }
}

const CODE_PAGES = new Map([
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1257', 'Baltic'],
  ['windows-1258', 'Vietnamese'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['euc-jp', 'Japanese'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
  ['macintosh', 'Western European'],
  ['iso-8859-15', 'Western European'],
  ['iso-8859-2', 'Central European'],
  ['iso-8859-5', 'Cyrillic'],
  ['iso-8859-6', 'Arabic'],
  ['iso-8859-7', 'Greek'],
  ['koi8-r', 'Cyrillic'],
  ['ibm866', 'Cyrillic'],
  ['utf-8', 'Unicode, damaged in places'],
]);

/** The detector's names for encodings that are listed above under a wider one. */
const WIDER = new Map([
  ['iso-8859-1', 'windows-1252'],
  ['iso-8859-8', 'windows-1255'],
  ['iso-8859-9', 'windows-1254'],
]);

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const SNIFFED_BYTES = 65_536;
const SAMPLE_LINES = 3;
const SAMPLE_CHARACTERS = 70;
const NON_ASCII = /[^\0-\x7f]/;

/** Without a mark, UTF-16 shows in the zero bytes of its digits, spaces and line ends, which fall on one side. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  const zeros = [0, 0];
  const head = bytes.subarray(0, SNIFFED_BYTES);
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const strayZeros = Math.max(2 * Math.min(...zeros), head.length / 100, Math.min(8, head.length / 4));
  if (Math.max(...zeros) <= strayZeros) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const codePoint = view.getUint32(index * 4, littleEndian);
    return String.fromCodePoint(codePoint <= 0x10ffff ? codePoint : 0xfffd);
  }).join('');
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  // Streaming avoids a shortcut in Node 20 that reads Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function isKnownEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

/** XML can name its encoding. whisper.cpp writes UTF-8, but cuts its tokens in the middle of characters. */
function statedEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (/^\s*\{\s*"systeminfo"/.test(head)) return 'utf-8';
  const [, name] = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head) ?? [];
  return name && isKnownEncoding(name) ? name : undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Evens out line ends, and drops the marks and padding left by joining files and by old editors. */
function tidy(text: string): string {
  return text
    .replace(/\r{0,2}\n|[\r\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\ufeff', '')
    .replace(/(?<!\p{Cc})\p{Cc}+$/u, '');
}

function sampleOf(text: string): string {
  const lines = text.split('\n').filter((line) => NON_ASCII.test(line));
  const excerpts = lines.slice(0, SAMPLE_LINES).map((line) => {
    const from = Math.max(0, line.search(NON_ASCII) - SAMPLE_CHARACTERS / 2);
    return line.slice(from, from + SAMPLE_CHARACTERS).trim();
  });
  return excerpts.join('\n');
}

function readingsOf(bytes: Uint8Array): Reading[] {
  const firstHighByte = bytes.findIndex((byte) => byte > 0x7f);
  const from = bytes.lastIndexOf(0x0a, firstHighByte) + 1;
  const detected = analyse(bytes.subarray(from, firstHighByte + SNIFFED_BYTES)).map(({ name }) => name.toLowerCase());
  const likeliestFirst = new Set([...detected.map((name) => WIDER.get(name) ?? name), ...CODE_PAGES.keys()]);
  const readings = new Map<string, Reading>();
  for (const encoding of likeliestFirst) {
    const name = CODE_PAGES.get(encoding);
    if (!name) continue;
    const text = tidy(decode(bytes, encoding));
    const possible = encoding === 'utf-8' || !/[\x80-\x9f\ufffd]/.test(text);
    if (possible && !readings.has(text)) readings.set(text, { encoding, name, sample: sampleOf(text) });
  }
  return [...readings.values()];
}

/**
 * A file's text, with `\n` line ends. Unicode is recognised. A legacy code page cannot be told for certain, so
 * without `encoding` this throws an AmbiguousEncodingError, which lists the readings to choose from.
 */
export function decodeText(bytes: Uint8Array, fileName: string, chosenEncoding?: string): string {
  // One choice may serve many files, of which some are in UTF-8 after all.
  const encoding = isUtf8(bytes) ? 'utf-8' : (chosenEncoding ?? statedEncoding(bytes));
  const wide = wideEncoding(bytes);
  const text = tidy(decode(bytes, wide ?? encoding ?? 'utf-8'));
  if (text.includes('\0')) throw new ProblemError(notText(fileName));
  if (wide || encoding) return text;
  const lineNumber = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new AmbiguousEncodingError(fileName, lineNumber, readingsOf(bytes));
}
