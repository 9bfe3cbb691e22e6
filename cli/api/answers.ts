/** A finished job in each of the API's formats, made from Sotto's own exports. */
import type { JobResult } from '../../src/app/headless/protocol.ts';
import { describeProblem, type Problem } from '../../src/problems/problem.ts';
import { exportTranscript } from '../../src/transcript/formats/formats.ts';
import { languageName } from '../../src/whisper/languages.ts';
import { warningsAbout } from '../transcribe/warnings.ts';
import type { Parameters } from './parameters.ts';

/** What is used here of Transcript JSON. */
interface Document {
  task: string;
  language: string;
  duration: number;
  text: string;
  segments: { start: number; end: number; text: string; speaker?: string }[];
  words: object[];
}

export interface Answer {
  mediaType: string;
  body: string;
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const jsonAnswer = (value: object): Answer => ({ mediaType: 'application/json', body: JSON.stringify(value) });

export function warningsOf({ warnings, transcript }: JobResult): Problem[] {
  return [...warnings, ...warningsAbout(transcript)];
}

async function documentOf({ transcript }: JobResult): Promise<Document> {
  return JSON.parse(await (await exportTranscript(transcript, 'json')).text()) as Document;
}

function warningFields(result: JobResult): object {
  const warnings = warningsOf(result).map((problem) => ({ code: problem.code, message: describeProblem(problem) }));
  return warnings.length > 0 ? { warnings } : {};
}

/** Speakers are lettered in the order in which they first speak. */
function diarizedSegments({ segments }: Document): object[] {
  const speakers = [...new Set(segments.map(({ speaker }) => speaker))];
  return segments.map(({ start, end, text, speaker }, index) => {
    const number = speakers.indexOf(speaker);
    const label = (LETTERS[Math.floor(number / LETTERS.length) - 1] ?? '') + LETTERS[number % LETTERS.length];
    return { type: 'transcript.text.segment', id: `seg_${index}`, start, end, text, speaker: label };
  });
}

export async function answerFor(result: JobResult, { format, hasWordTimes }: Parameters): Promise<Answer> {
  if (format === 'srt' || format === 'vtt') {
    const body = await (await exportTranscript(result.transcript, format, { speakers: false })).text();
    return { mediaType: `text/${format === 'vtt' ? 'vtt' : 'plain'}; charset=utf-8`, body };
  }
  const document = await documentOf(result);
  const { task, language, duration, text, words } = document;
  const common = { text, usage: { type: 'duration', seconds: Math.ceil(duration) }, ...warningFields(result) };
  switch (format) {
    case 'text':
      return { mediaType: 'text/plain; charset=utf-8', body: `${text}\n` };
    case 'json':
      return jsonAnswer(common);
    case 'diarized_json':
      return jsonAnswer({ task, duration, segments: diarizedSegments(document), ...common });
    case 'verbose_json':
      return jsonAnswer({
        ...document,
        version: undefined,
        language: language && languageName(language).toLowerCase(),
        language_code: language,
        words: hasWordTimes ? words : undefined,
        ...common,
      });
  }
}

/** The events that end a stream. Speakers are known only when all has been heard. */
export async function closingEvents(result: JobResult, { format }: Parameters): Promise<object[]> {
  const document = await documentOf(result);
  const done = { type: 'transcript.text.done', text: document.text, ...warningFields(result) };
  return [...(format === 'diarized_json' ? diarizedSegments(document) : []), done];
}
