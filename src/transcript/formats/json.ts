/** Transcript JSON, a superset of OpenAI's verbose_json. docs/exports.md is its reference. */
import { zlibSync } from 'fflate';
import { inOrderOfStarts } from '../channels.ts';
import { roundToMilliseconds } from '../clock.ts';
import { openGaps } from '../gaps.ts';
import { textOf, wordsOf, type Segment, type TimeRange, type Transcript, type Word } from '../model.ts';
import { splitBySpeaker } from '../paragraphs.ts';
import { quotesOf, wordingOf } from '../quotes.ts';
import { translationState } from '../translations.ts';
import type { ExportOptions } from './options.ts';

export const JSON_VERSION = 1;

const FRAMES_PER_SECOND = 100;
const LEAST_PROBABILITY = 1e-4;

function roundScore(score: number): number {
  return Number(score.toFixed(4));
}

function timedWord(word: Word): object {
  return { word: word.text.trim(), start: roundToMilliseconds(word.start), end: roundToMilliseconds(word.end) };
}

/** The fields that strict readers of verbose_json require. The last three are not kept, so they are neutral. */
function decodingFields(words: readonly Word[]): object {
  const bytes = new TextEncoder().encode(textOf(words));
  const logSum = words.reduce((sum, word) => sum + Math.log(Math.max(word.probability, LEAST_PROBABILITY)), 0);
  return {
    seek: Math.round(words[0].start * FRAMES_PER_SECOND),
    avg_logprob: roundScore(logSum / words.length),
    compression_ratio: roundScore(bytes.length / zlibSync(bytes, { mem: 1 }).length),
    tokens: [],
    temperature: 0,
    no_speech_prob: 0,
  };
}

function rangeFields({ startSeconds, endSeconds }: TimeRange): object {
  return { start: roundToMilliseconds(startSeconds), end: roundToMilliseconds(endSeconds) };
}

function translationFields(segment: Segment): object {
  if (!segment.translations) return {};
  const translations = Object.entries(segment.translations).map(([language, { text }]) => [
    language,
    { text, stale: translationState(segment, language) === 'stale' || undefined },
  ]);
  return { translation: segment.translations.en?.text || undefined, translations: Object.fromEntries(translations) };
}

/** What the app needs to open a segment as it was. */
function editingFields(segment: Segment): object {
  const { paragraph, cue, position } = segment;
  return { paragraph, cue: cue && rangeFields(cue), position, ...translationFields(segment) };
}

function segmentFields(segment: Segment, names: ReadonlyMap<string | undefined, string>): object[] {
  const parts = names.size > 0 ? splitBySpeaker(segment) : [segment];
  return parts.map(({ words, language, channel }, index) => ({
    start: roundToMilliseconds(words[0].start),
    end: roundToMilliseconds(words[words.length - 1].end),
    text: textOf(words),
    speaker: names.get(words[0].speaker),
    language,
    channel,
    overlap: words.some((word) => word.overlap) || undefined,
    ...(index === 0 ? editingFields(segment) : { continues: true }),
    ...decodingFields(words),
    words: words.map((word) => ({
      ...timedWord(word),
      probability: roundScore(word.probability),
      starts_line: word.startsLine,
      italic: word.italic,
      overlap: word.overlap,
      highlights: word.highlights,
      speaker_pinned: names.size > 0 ? word.speakerPinned : undefined,
    })),
  }));
}

/** The times and the text are for other readers. Sotto finds a highlight by the ids on its words. */
function highlightFields(transcript: Transcript): object[] | undefined {
  const highlights = quotesOf({ ...transcript, speakers: [] }).map((quote) => {
    const { id, tags, note, range } = quote;
    return { id, tags, note, ...(range && { ...rangeFields(range), text: wordingOf(quote) }) };
  });
  return highlights.length > 0 ? highlights : undefined;
}

export function writeJson(transcript: Transcript, options: ExportOptions): string {
  const { task, language, model, device, timing } = transcript;
  const speakers = options.speakers ? transcript.speakers : [];
  const names = new Map(speakers.map(({ id, name }) => [id, name]));
  const segments = inOrderOfStarts(transcript.segments);
  const words = wordsOf(segments);
  const gaps = openGaps(transcript).map((gap) => ({ ...rangeFields(gap), channel: gap.channel }));
  const document = {
    version: JSON_VERSION,
    task,
    language,
    duration: roundToMilliseconds(transcript.duration),
    text: textOf(words),
    project: options.filing?.project,
    checked: options.filing?.checked || undefined,
    model,
    device,
    embedder: options.speakers ? transcript.embedder : undefined,
    timing: timing && {
      load_s: roundToMilliseconds(timing.loadSeconds),
      transcribe_s: roundToMilliseconds(timing.transcribeSeconds),
    },
    speakers:
      speakers.length > 0 ? speakers.map(({ name, colourIndex }) => ({ name, colour: colourIndex })) : undefined,
    gaps: model !== undefined || gaps.length > 0 ? gaps : undefined,
    highlights: highlightFields(transcript),
    segments: segments.flatMap((segment) => segmentFields(segment, names)).map((fields, id) => ({ id, ...fields })),
    words: words.map(timedWord),
  };
  return `${JSON.stringify(document)}\n`;
}
