/** Puts other tools' JSON into the shape of verbose_json. Whatever does not fit is left for the reader to refuse. */
import * as v from 'valibot';

const Offsets = v.object({ from: v.number(), to: v.number() });

const WhisperCpp = v.object({
  params: v.optional(v.object({ translate: v.optional(v.boolean()) })),
  result: v.optional(v.object({ language: v.optional(v.string()) })),
  transcription: v.array(
    v.object({
      offsets: Offsets,
      text: v.string(),
      speaker: v.optional(v.string()),
      tokens: v.optional(
        v.array(v.object({ text: v.string(), offsets: v.optional(Offsets), p: v.nullish(v.number()) })),
        [],
      ),
    }),
  ),
});

const TransformersChunks = v.object({
  chunks: v.array(v.object({ text: v.string(), timestamp: v.tuple([v.number(), v.nullable(v.number())]) })),
});

const WordsOnly = v.looseObject({
  text: v.optional(v.string()),
  segments: v.nullish(v.pipe(v.array(v.unknown()), v.empty())),
  words: v.pipe(
    v.array(v.looseObject({ word: v.string(), start: v.nullish(v.number()), end: v.nullish(v.number()) })),
    v.nonEmpty(),
  ),
});

const SPECIAL_TOKEN = /^\[_\w+\]$|^<\|.*\|>$/;

/** whisper.cpp counts in milliseconds, and gives -1 for a time that it did not work out. */
function times(offsets?: v.InferOutput<typeof Offsets>): { start?: number; end?: number } {
  return offsets && offsets.from >= 0 && offsets.to >= 0 ? { start: offsets.from / 1000, end: offsets.to / 1000 } : {};
}

function fromWhisperCpp({ params, result, transcription }: v.InferOutput<typeof WhisperCpp>): object {
  const segments = transcription.map(({ offsets, text, speaker, tokens }) => ({
    ...times(offsets),
    text,
    speaker: speaker && /^\d+$/.test(speaker) ? `Speaker ${Number(speaker) + 1}` : undefined,
    tokens_with_times: tokens
      .filter((token) => !SPECIAL_TOKEN.test(token.text))
      .map((token) => ({ word: token.text, ...times(token.offsets), probability: token.p })),
  }));
  return { task: params?.translate ? 'translate' : 'transcribe', language: result?.language, segments };
}

function fromWords(json: v.InferOutput<typeof WordsOnly>): object {
  const { words, text = words.map(({ word }) => word.trim()).join(' ') } = json;
  const end = words.reduce((latest, word) => Math.max(latest, word.end ?? 0), 0);
  return { ...json, segments: [{ start: words[0].start ?? 0, end, text, unsegmented: true }] };
}

export function asVerboseJson(value: unknown): unknown {
  if (Array.isArray(value)) return { segments: value };
  if (v.is(v.object({ transcription: v.array(v.unknown()) }), value)) {
    const parsed = v.safeParse(WhisperCpp, value);
    if (parsed.success) return fromWhisperCpp(parsed.output);
  }
  if (v.is(TransformersChunks, value)) {
    return { segments: value.chunks.map(({ text, timestamp: [start, end] }) => ({ text, start, end: end ?? start })) };
  }
  return v.is(WordsOnly, value) ? fromWords(value) : value;
}
