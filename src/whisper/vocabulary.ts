import * as v from 'valibot';
import { unusableExportFile } from '../problems/export-files.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Task } from '../transcript/model.ts';
import { GenerationFile, readExportJson } from './config.ts';
import { EXPORT_FILES, type ReadExportFile } from './export-files.ts';

export const SECONDS_PER_TIMESTAMP = 0.02;
/** From 0.00 to 30.00 s. */
const TIMESTAMP_COUNT = 1501;

/** What a model's token numbers mean. Text tokens lie below `endOfText`. */
export interface Vocabulary {
  endOfText: number;
  startOfTranscript: number;
  startOfPrevious: number;
  noSpeech: number;
  noTimestamps: number;
  firstTimestamp: number;
  /** Just past the last timestamp. Some models have further tokens from here on. */
  timestampEnd: number;
  /** By language code. Empty for an English-only model, whose prompt names no language and no task. */
  languages: Map<string, number>;
  tasks: Partial<Record<Task, number>>;
  /** Never sampled, and not sampled first. */
  suppressed: number[];
  suppressedAtStart: number[];
  /** A text token's UTF-8, which may be only part of a character. */
  bytesOf(token: number): Uint8Array;
}

const TokenizerFile = v.object({
  added_tokens: v.array(v.object({ id: v.number(), content: v.string() })),
  model: v.object({ vocab: v.custom<Record<string, number>>((vocab) => vocab instanceof Object) }),
});

/** Byte-level BPE spells printable bytes as themselves, and the others, in order, as the characters from U+0100 on. */
const UNPRINTABLE_BYTES = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => byte <= 32 || (byte >= 127 && byte <= 160) || byte === 173,
);

function byteOf(character: string): number {
  const code = character.charCodeAt(0);
  return code < 256 ? code : UNPRINTABLE_BYTES[code - 256];
}

export async function readVocabulary(read: ReadExportFile): Promise<Vocabulary> {
  const [tokenizer, generation] = await Promise.all([
    readExportJson(read, EXPORT_FILES.tokenizer, TokenizerFile),
    readExportJson(read, EXPORT_FILES.generation, GenerationFile),
  ]);
  const spellings: string[] = [];
  for (const spelling in tokenizer.model.vocab) spellings[tokenizer.model.vocab[spelling]] = spelling;
  const special = (...names: string[]): number => {
    const token = tokenizer.added_tokens.find(({ content }) => names.includes(content));
    if (!token) throw new ProblemError(unusableExportFile(EXPORT_FILES.tokenizer, `it has no ${names[0]} token`));
    return token.id;
  };
  const noTimestamps = special('<|notimestamps|>');
  return {
    endOfText: special('<|endoftext|>'),
    startOfTranscript: special('<|startoftranscript|>'),
    startOfPrevious: special('<|startofprev|>'),
    noSpeech: special('<|nospeech|>', '<|nocaptions|>'),
    noTimestamps,
    firstTimestamp: noTimestamps + 1,
    timestampEnd: noTimestamps + 1 + TIMESTAMP_COUNT,
    languages: new Map(Object.entries(generation.lang_to_id).map(([name, token]) => [name.slice(2, -2), token])),
    tasks: generation.task_to_id,
    suppressed: generation.suppress_tokens,
    suppressedAtStart: generation.begin_suppress_tokens,
    bytesOf: (token) => Uint8Array.from(spellings[token] ?? '', byteOf),
  };
}
