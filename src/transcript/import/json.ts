/** Reads Transcript JSON, and with it the JSON of other Whisper tools. */
import * as v from 'valibot';
import { ProblemError } from '../../problems/problem.ts';
import { invalidJson, newerTranscript } from '../../problems/import.ts';
import { channelField } from '../channels.ts';
import { JSON_VERSION } from '../formats/json.ts';
import { highlightsField, withWordHighlights } from '../highlights.ts';
import { newSegmentId, POSITIONS, type Segment, type Transcript } from '../model.ts';
import { LANGUAGE_TAG, translatedAs } from '../translations.ts';
import { separator, splitWords } from '../writing.ts';
import { sentenceSegments } from './block-segments.ts';
import { Cast } from './cast.ts';
import { asVerboseJson } from './json-dialects.ts';
import { languageCode } from './language.ts';
import { alignTokens, fillTimes, type LooseWord } from './word-times.ts';

const Seconds = v.pipe(v.number(), v.finite(), v.minValue(0));
const Text = v.nullish(v.string());
const Channel = v.fallback(v.optional(v.pipe(Seconds, v.integer())), undefined);
const Flag = v.nullish(v.boolean());

const JsonWord = v.object({
  word: v.string(),
  start: v.nullish(Seconds),
  end: v.nullish(Seconds),
  probability: v.nullish(v.pipe(v.number(), v.toMinValue(0), v.toMaxValue(1)), 1),
  speaker: Text,
  starts_line: Flag,
  italic: Flag,
  overlap: Flag,
  speaker_pinned: Flag,
  highlights: v.fallback(v.optional(v.array(v.string())), undefined),
});

const JsonHighlight = v.object({
  id: v.string(),
  tags: v.nullish(v.array(v.string()), []),
  note: v.nullish(v.string(), ''),
});

type JsonWord = v.InferOutput<typeof JsonWord>;

const JsonTranslations = v.record(
  v.pipe(v.string(), v.regex(LANGUAGE_TAG)),
  v.object({ text: v.string(), stale: Flag }),
);

const JsonSegment = v.object({
  start: Seconds,
  end: Seconds,
  text: v.string(),
  speaker: Text,
  language: Text,
  channel: Channel,
  position: v.fallback(v.optional(v.picklist(POSITIONS)), undefined),
  translation: Text,
  // Other tools use this name for other things.
  translations: v.fallback(v.optional(JsonTranslations), undefined),
  paragraph: v.nullish(v.picklist(['split', 'join'])),
  cue: v.nullish(v.object({ start: Seconds, end: Seconds })),
  continues: Flag,
  words: v.nullish(v.array(JsonWord), []),
  // These two come from json-dialects.ts.
  tokens_with_times: v.optional(v.array(JsonWord)),
  unsegmented: Flag,
});
type JsonSegment = v.InferOutput<typeof JsonSegment>;

const JsonTranscript = v.object({
  version: v.optional(v.literal(JSON_VERSION)),
  task: v.nullish(v.picklist(['transcribe', 'translate']), 'transcribe'),
  language: v.fallback(v.string(), ''),
  duration: v.nullish(Seconds, 0),
  text: v.nullish(v.string(), ''),
  model: v.fallback(v.optional(v.string()), undefined),
  device: v.fallback(v.optional(v.picklist(['wasm', 'webgpu'])), undefined),
  embedder: Text,
  timing: v.nullish(v.object({ load_s: Seconds, transcribe_s: Seconds })),
  speakers: v.nullish(v.array(v.object({ name: v.string(), colour: v.pipe(Seconds, v.integer()) })), []),
  gaps: v.nullish(v.array(v.object({ start: Seconds, end: Seconds, channel: Channel })), []),
  highlights: v.nullish(v.array(JsonHighlight), []),
  segments: v.array(JsonSegment),
  words: v.fallback(v.array(JsonWord), []),
});

/** Another tool may mean something else by `highlights`. */
const OtherTranscript = v.object({ ...JsonTranscript.entries, highlights: v.fallback(v.array(JsonHighlight), []) });

/** Browsers give a line, a position, or a quotation that starts ten characters before the fault. */
function faultLine(text: string, message: string): number | undefined {
  const [, line] = /at .*line (\d+) column/.exec(message) ?? [];
  if (line) return Number(line);
  const [, position] = /at position (\d+)/.exec(message) ?? [];
  const [, dots, quotation] = /, (\.\.\.)?"(.*)"\.* is not valid JSON/s.exec(message) ?? [];
  if (!position && !quotation) return undefined;
  return text.slice(0, position ? Number(position) : text.indexOf(quotation) + (dots ? 10 : 0)).split('\n').length;
}

export function parseJson(text: string, fileName: string): unknown {
  try {
    // Python writes NaN, which JSON lacks, for a word that WhisperX could not time.
    return JSON.parse(text.replace(/(?<!\\)("(?:start|end|score)": ?)NaN\b/g, '$1null'));
  } catch (error) {
    const line = faultLine(text, String(error));
    throw new ProblemError(
      invalidJson(fileName, line ? `the JSON breaks on line ${line}` : 'the JSON is cut short or broken'),
    );
  }
}

function validate(value: unknown, fileName: string): v.InferOutput<typeof JsonTranscript> {
  const isOwn = v.is(v.object({ version: v.number() }), value);
  if (isOwn && value.version > JSON_VERSION) {
    throw new ProblemError(newerTranscript(fileName, value.version));
  }
  const result = v.safeParse(isOwn ? JsonTranscript : OtherTranscript, asVerboseJson(value), { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? 'is missing' : `cannot be ${issue.received.slice(0, 40)}`;
  throw new ProblemError(invalidJson(fileName, `${v.getDotPath(issue) ?? 'its content'} ${fault}`));
}

function looseWord(json: JsonWord, text: string, cast: Cast): LooseWord {
  return {
    text,
    start: json.start ?? undefined,
    end: json.end ?? undefined,
    probability: json.probability,
    ...(json.speaker && { speaker: cast.idOf(json.speaker) }),
    ...(json.starts_line && { startsLine: true }),
    ...(json.italic && { italic: true }),
    ...(json.overlap && { overlap: true }),
    ...(json.speaker_pinned && { speakerPinned: true }),
    ...highlightsField(json.highlights ?? []),
  };
}

/** Words carry no spaces, so these come from the text. Gives nothing unless the words spell exactly that. */
function exactWords(text: string, listed: readonly JsonWord[], cast: Cast): LooseWord[] | undefined {
  const words: LooseWord[] = [];
  let offset = 0;
  for (const word of listed) {
    const spelling = word.word.trim();
    const at = text.indexOf(spelling, offset);
    if (at < 0 || text.slice(offset, at).trim()) return undefined;
    if (!spelling) continue;
    words.push(looseWord(word, text.slice(offset, at).replace(/[\t-\r ]+/g, ' ') + spelling, cast));
    offset = at + spelling.length;
  }
  return offset === text.length ? words : undefined;
}

/** Each segment's words. Where they disagree with its text, the text has the punctuation or a correction, and wins. */
function wordsOfSegments(json: v.InferOutput<typeof JsonTranscript>, cast: Cast): LooseWord[][] {
  let [textOffset, before] = [0, ''];
  const texts = json.segments.map(({ text }) => {
    const spelling = text.trim();
    const adjoins = json.text ? before && json.text.startsWith(spelling, textOffset) : !separator(before, spelling);
    while (/\s/.test(json.text.charAt(textOffset))) textOffset++;
    textOffset += spelling.length;
    before = spelling || before;
    return (adjoins || !spelling ? '' : ' ') + spelling;
  });
  const tokensOf = (words: readonly JsonWord[]): LooseWord[] => words.map((word) => looseWord(word, word.word, cast));
  if (json.words.length > 0 && json.segments.every(({ words }) => words.length === 0)) {
    const spellings = texts.map(splitWords);
    const words = alignTokens(spellings.flat(), tokensOf(json.words));
    let taken = 0;
    return spellings.map(({ length }) => words.slice(taken, (taken += length)));
  }
  return json.segments.map(({ words, tokens_with_times: tokens }, index) => {
    const exact = tokens ? undefined : exactWords(texts[index], words, cast);
    return exact ?? alignTokens(splitWords(texts[index]), tokensOf(tokens ?? words));
  });
}

/** `translation` is the English, and wins: a program that knows only that field may have corrected it. */
function withTranslations(segment: Segment, json: JsonSegment | undefined): Segment {
  const tracks = { ...json?.translations };
  if (json?.translation && json.translation !== tracks.en?.text) tracks.en = { text: json.translation };
  return Object.entries(tracks).reduce(
    (translated, [language, { text, stale }]) => translatedAs(translated, language, text, stale === true),
    segment,
  );
}

export function readJson(value: unknown, fileName: string): Transcript {
  const json = validate(value, fileName);
  const cast = new Cast();
  for (const { name, colour } of json.speakers) cast.idOf(name, colour);

  const segments: Segment[] = [];
  const openings = new Map<string, JsonSegment>();
  for (const [index, loose] of wordsOfSegments(json, cast).entries()) {
    const [part, previous] = [json.segments[index], segments.at(-1)];
    const speaker = typeof part.speaker === 'string' && { speaker: cast.idOf(part.speaker) };
    const timed = fillTimes(loose, { startSeconds: part.start, endSeconds: part.end });
    const words = timed.map((word) => ({ ...speaker, ...word }));
    if (part.unsegmented) {
      for (const sentence of sentenceSegments(words)) segments.push(sentence);
      continue;
    }
    if (words.length === 0) continue;
    if (part.continues && previous) {
      segments[segments.length - 1] = { ...previous, words: [...previous.words, ...words] };
      continue;
    }
    const { language, channel, paragraph, cue, position } = part;
    const id = newSegmentId();
    openings.set(id, part);
    segments.push({
      id,
      words,
      ...(language && { language }),
      ...channelField(channel),
      ...(position && { position }),
      ...(paragraph && { paragraph }),
      ...(cue && { cue: { startSeconds: cue.start, endSeconds: cue.end } }),
    });
  }

  const gaps = json.gaps.map(({ start, end, channel }) => ({
    startSeconds: start,
    endSeconds: end,
    ...channelField(channel),
  }));
  const highlights = new Map(json.highlights.map((highlight) => [highlight.id, highlight]));
  const { task, model, device, timing } = json;
  const language = /^[a-z]{2,3}$/.test(json.language) && json.version ? json.language : languageCode(json.language);
  return {
    task,
    language: language ?? '',
    duration: json.segments.reduce((latest, { end }) => Math.max(latest, end), json.duration),
    model,
    device,
    embedder: json.embedder ?? undefined,
    timing: timing ? { loadSeconds: timing.load_s, transcribeSeconds: timing.transcribe_s } : undefined,
    speakers: cast.speakers,
    ...(gaps.length > 0 && { gaps }),
    ...(highlights.size > 0 && { highlights: [...highlights.values()] }),
    segments: withWordHighlights(segments, (_, ids) => ids.filter((id) => highlights.has(id)))
      .map((one) => withTranslations(one, openings.get(one.id)))
      .sort((a, b) => a.words[0].start - b.words[0].start),
  };
}
