import fc from 'fast-check';
import { exportTranscript } from '../../../src/transcript/formats/formats.ts';
import type { ExportOptions } from '../../../src/transcript/formats/options.ts';
import { addHighlight, changeHighlight } from '../../../src/transcript/highlights.ts';
import { importTranscript } from '../../../src/transcript/import/import-transcript.ts';
import { emptyTranscript, wordsOf, type Segment, type Transcript } from '../../../src/transcript/model.ts';
import { splitWords } from '../../../src/transcript/writing.ts';

/** Text that means something to at least one of the formats. */
export const HOSTILE = [
  '<b>bold</b>',
  '</script><img src=x onerror=alert(1)>',
  'a --> b',
  '00:00:01,000 --> 00:00:02,000',
  '=1+1',
  '@SUM(A1)',
  '-2+3',
  '"quoted", and; more',
  'two\n\nblocks\tand a tab',
  '&amp; & &#60;',
  '*stars* _bars_ `ticks` ~~gone~~ [link](https://example.com) a|b',
  '# heading',
  '1. item',
  '> quote',
  '---',
  '{\\an8} back\\Nslash',
  'NOTE WEBVTT',
  '<v Eve>',
  '7',
  'bell\u0007ring',
];

/** What a reader should find for a piece of text: all of it, on one line. */
export const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

interface Pace {
  wordSeconds?: number;
  pauseSeconds?: number;
}

/** A segment for each text, spoken evenly. A pair is a speaker's name and a text. */
export function spoken(
  lines: (string | [name: string, text: string])[],
  { wordSeconds = 0.4, pauseSeconds = 0.2, ...fields }: Pace & Partial<Transcript> = {},
): Transcript {
  const names = [...new Set(lines.flatMap((line) => (typeof line === 'string' ? [] : [line[0]])))];
  let milliseconds = 1000;
  const segments = lines.map((line, index): Segment => {
    const [name, text] = typeof line === 'string' ? [undefined, line] : line;
    const words = splitWords(` ${text}`).map((word) => ({
      text: word,
      start: milliseconds / 1000,
      end: (milliseconds += Math.round(wordSeconds * 1000)) / 1000,
      probability: 0.9,
      ...(name !== undefined && { speaker: `s${names.indexOf(name)}` }),
    }));
    milliseconds += Math.round(pauseSeconds * 1000);
    return { id: `segment-${index}`, words };
  });
  const speakers = names.map((name, index) => ({ id: `s${index}`, name, colourIndex: index }));
  return { ...emptyTranscript(), language: 'en', duration: milliseconds / 1000, speakers, segments, ...fields };
}

export async function exported(transcript: Transcript, extension: string, options?: Partial<ExportOptions>) {
  return Buffer.from(await (await exportTranscript(transcript, extension, options)).arrayBuffer());
}

export async function exportedText(transcript: Transcript, extension: string, options?: Partial<ExportOptions>) {
  return (await exported(transcript, extension, options)).toString();
}

export const reopened = (content: string | Buffer, name: string, options = {}) =>
  importTranscript(Buffer.from(content), name, options).transcript;

const WORDS = 'a the and of we river bridge, harbour. Extraordinary why? café naïve 12 don’t (aside)'.split(' ');

/** Speech of any pace, with pauses and changes of speaker anywhere. Times are whole milliseconds. */
export function speech(texts: fc.Arbitrary<string> = fc.constantFrom(...WORDS)): fc.Arbitrary<Transcript> {
  const word = fc.record({
    text: texts,
    length: fc.integer({ min: 0, max: 900 }),
    pause: fc.oneof(
      { weight: 6, arbitrary: fc.constant(0) },
      { weight: 1, arbitrary: fc.integer({ min: 0, max: 4000 }) },
    ),
    turn: fc.integer({ min: 0, max: 15 }),
  });
  const segment = fc.array(word, { minLength: 1, maxLength: 30, size: 'max' });
  return fc.array(segment, { maxLength: 6 }).map((drafts) => {
    let [milliseconds, speaker] = [0, 0];
    const segments = drafts.map((words, index) => ({
      id: `segment-${index}`,
      words: words.map(({ text, length, pause, turn }) => ({
        text: ` ${text}`,
        start: (milliseconds += pause) / 1000,
        end: (milliseconds += length) / 1000,
        probability: 0.5,
        speaker: `s${turn === 7 ? (speaker = 1 - speaker) : speaker}`,
      })),
    }));
    const speakers = ['Ann', 'Bo'].map((name, index) => ({ id: `s${index}`, name, colourIndex: index }));
    return { ...emptyTranscript(), language: 'en', duration: milliseconds / 1000, speakers, segments };
  });
}

/** Highlights the words numbered `from` up to `to`. */
export function highlighted(transcript: Transcript, from: number, to: number, fields = {}): Transcript {
  const id = `h${transcript.highlights?.length ?? 0}`;
  return changeHighlight(addHighlight(transcript, wordsOf(transcript.segments).slice(from, to), id), id, fields);
}
