/** Reads Transcript JSON, and with it any verbose_json that has segments. */
import * as v from 'valibot';
import { ProblemError } from '../../problems/problem.ts';
import { invalidJson, newerTranscript } from '../../problems/import.ts';
import { channelField } from '../channels.ts';
import { JSON_VERSION } from '../formats/json.ts';
import { newSegmentId, POSITIONS, type Segment, type Transcript, type Word } from '../model.ts';
import { separator, splitWords, spreadWords } from '../writing.ts';
import { Cast } from './cast.ts';

const Seconds = v.pipe(v.number(), v.finite(), v.minValue(0));
const Text = v.nullish(v.string());
const Channel = v.fallback(v.optional(v.pipe(Seconds, v.integer())), undefined);
const Flag = v.nullish(v.boolean());

const JsonWord = v.object({
  word: v.string(),
  start: Seconds,
  end: Seconds,
  probability: v.nullish(v.pipe(v.number(), v.toMinValue(0), v.toMaxValue(1)), 1),
  starts_line: Flag,
  italic: Flag,
  speaker_pinned: Flag,
});

const JsonSegment = v.object({
  start: Seconds,
  end: Seconds,
  text: v.string(),
  speaker: Text,
  language: Text,
  channel: Channel,
  position: v.fallback(v.optional(v.picklist(POSITIONS)), undefined),
  translation: Text,
  paragraph: v.nullish(v.picklist(['split', 'join'])),
  cue: v.nullish(v.object({ start: Seconds, end: Seconds })),
  continues: Flag,
  words: v.nullish(v.array(JsonWord), []),
});
type JsonSegment = v.InferOutput<typeof JsonSegment>;

const JsonTranscript = v.object({
  version: v.optional(v.literal(JSON_VERSION)),
  task: v.nullish(v.picklist(['transcribe', 'translate']), 'transcribe'),
  language: v.fallback(v.pipe(v.string(), v.regex(/^[a-z]{2,3}$/)), ''),
  duration: v.nullish(Seconds, 0),
  text: v.nullish(v.string(), ''),
  model: v.fallback(v.optional(v.string()), undefined),
  device: v.fallback(v.optional(v.picklist(['wasm', 'webgpu'])), undefined),
  embedder: Text,
  timing: v.nullish(v.object({ load_s: Seconds, transcribe_s: Seconds })),
  speakers: v.nullish(v.array(v.object({ name: v.string(), colour: v.pipe(Seconds, v.integer()) })), []),
  gaps: v.nullish(v.array(v.object({ start: Seconds, end: Seconds, channel: Channel })), []),
  segments: v.array(JsonSegment),
});

/** Browsers give a line, a position, or a quotation that starts ten characters before the fault. */
function faultLine(text: string, message: string): number | undefined {
  const [, line] = /at .*line (\d+) column/.exec(message) ?? [];
  if (line) return Number(line);
  const [, position] = /at position (\d+)/.exec(message) ?? [];
  const [, dots, quotation] = /, (\.\.\.)?"(.*)"\.* is not valid JSON/s.exec(message) ?? [];
  if (!position && !quotation) return undefined;
  return text.slice(0, position ? Number(position) : text.indexOf(quotation) + (dots ? 10 : 0)).split('\n').length;
}

function parse(text: string, fileName: string): v.InferOutput<typeof JsonTranscript> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const line = faultLine(text, String(error));
    throw new ProblemError(
      invalidJson(fileName, line ? `the JSON breaks on line ${line}` : 'the JSON is cut short or broken'),
    );
  }
  if (v.is(v.object({ version: v.number() }), value) && value.version > JSON_VERSION) {
    throw new ProblemError(newerTranscript(fileName, value.version));
  }
  const result = v.safeParse(JsonTranscript, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? 'is missing' : `cannot be ${issue.received.slice(0, 40)}`;
  throw new ProblemError(invalidJson(fileName, `${v.getDotPath(issue) ?? 'its content'} ${fault}`));
}

/** Words carry no spaces, so these come from the segment's text. If the two disagree, the text was corrected and wins. */
function wordsOfSegment(segment: JsonSegment, lead: string): Word[] {
  const text = lead + segment.text.trim();
  const words: Word[] = [];
  let offset = 0;
  for (const { word, start, end, probability, starts_line, italic, speaker_pinned } of segment.words) {
    const spelling = word.trim();
    const at = text.indexOf(spelling, offset);
    if (at < 0 || text.slice(offset, at).trim()) break;
    if (!spelling) continue;
    words.push({
      text: text.slice(offset, at).replace(/[\t-\r ]+/g, ' ') + spelling,
      start,
      end: Math.max(start, end),
      probability,
      ...(starts_line && { startsLine: true }),
      ...(italic && { italic }),
      ...(speaker_pinned && { speakerPinned: true }),
    });
    offset = at + spelling.length;
  }
  if (offset === text.length) return words;
  const startSeconds = words.at(-1)?.end ?? segment.start;
  const rest = spreadWords(splitWords(text.slice(offset)), {
    startSeconds,
    endSeconds: Math.max(startSeconds, segment.end),
  });
  return [...words, ...rest];
}

export function readJson(text: string, fileName: string): Transcript {
  const json = parse(text, fileName);
  const cast = new Cast();
  for (const { name, colour } of json.speakers) cast.idOf(name, colour);

  const segments: Segment[] = [];
  let textOffset = 0;
  for (const part of json.segments) {
    const previous = segments.at(-1);
    const spelling = part.text.trim();
    const adjoins = json.text
      ? previous && json.text.startsWith(spelling, textOffset)
      : separator(previous?.words.at(-1)?.text ?? '', spelling) === '';
    while (/\s/.test(json.text.charAt(textOffset))) textOffset++;
    textOffset += spelling.length;

    const speaker = typeof part.speaker === 'string' && { speaker: cast.idOf(part.speaker) };
    const words = wordsOfSegment(part, adjoins ? '' : ' ').map((word) => ({ ...word, ...speaker }));
    if (words.length === 0) continue;
    if (part.continues && previous) {
      segments[segments.length - 1] = { ...previous, words: [...previous.words, ...words] };
      continue;
    }
    const { language, channel, paragraph, cue, position, translation } = part;
    segments.push({
      id: newSegmentId(),
      words,
      ...(language && { language }),
      ...channelField(channel),
      ...(position && { position }),
      ...(paragraph && { paragraph }),
      ...(cue && { cue: { startSeconds: cue.start, endSeconds: cue.end } }),
      ...(translation && { translation }),
    });
  }

  const gaps = json.gaps.map(({ start, end, channel }) => ({
    startSeconds: start,
    endSeconds: end,
    ...channelField(channel),
  }));
  const { task, language, model, device, timing } = json;
  return {
    task,
    language,
    duration: json.segments.reduce((latest, { end }) => Math.max(latest, end), json.duration),
    model,
    device,
    embedder: json.embedder ?? undefined,
    timing: timing ? { loadSeconds: timing.load_s, transcribeSeconds: timing.transcribe_s } : undefined,
    speakers: cast.speakers,
    ...(gaps.length > 0 && { gaps }),
    segments: segments.sort((a, b) => a.words[0].start - b.words[0].start),
  };
}
