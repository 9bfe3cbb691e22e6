import * as v from 'valibot';
import { unusableExportFile } from '../problems/export-files.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Task } from '../transcript/model.ts';
import { readConfig } from './config.ts';
import { EXPORT_FILES, type ReadExportFile } from './export-files.ts';
import { readExportJson } from './read-export-file.ts';

export const SECONDS_PER_TIMESTAMP = 0.02;
/** From 0.00 to 30.00 s. */
const TIMESTAMP_COUNT = 1501;
const LANGUAGE_TOKEN = /^<\|[a-z]{2,3}\|>$/;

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
  /** Only those that the model was trained for. */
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
  const [tokenizer, config] = await Promise.all([
    readExportJson(read, EXPORT_FILES.tokenizer, TokenizerFile),
    readConfig(read),
  ]);
  const spellings: string[] = [];
  for (const spelling in tokenizer.model.vocab) spellings[tokenizer.model.vocab[spelling]] = spelling;
  const added = new Map(tokenizer.added_tokens.map(({ content, id }) => [content, id]));
  const special = (...names: string[]): number =>
    names.map((name) => added.get(name)).find((id) => id !== undefined) ?? refuse(`it has no ${names[0]} token`);

  const noTimestamps = special('<|notimestamps|>');
  const timestampEnd = noTimestamps + 1 + TIMESTAMP_COUNT;
  const languages = config.isMultilingual ? languagesOf(added, config.languageTokens) : new Map<string, number>();
  if (config.isMultilingual && languages.size === 0) refuse('it has no language tokens');
  if (Math.max(timestampEnd - 1, ...languages.values()) >= config.shape.vocabularySize) {
    refuse('it has more tokens than config.json allows, so it belongs to another model');
  }
  return {
    endOfText: special('<|endoftext|>'),
    startOfTranscript: special('<|startoftranscript|>'),
    startOfPrevious: special('<|startofprev|>'),
    noSpeech: special('<|nospeech|>', '<|nocaptions|>'),
    noTimestamps,
    firstTimestamp: noTimestamps + 1,
    timestampEnd,
    languages,
    tasks: {
      ...(config.isMultilingual && { transcribe: special('<|transcribe|>') }),
      ...(config.canTranslate && { translate: special('<|translate|>') }),
    },
    suppressed: config.suppressed,
    suppressedAtStart: config.suppressedAtStart,
    bytesOf: (token) => Uint8Array.from(spellings[token] ?? '', byteOf),
  };
}

/** The numbers are the tokenizer's, because a fine-tune's generation settings may be those of another release. */
function languagesOf(added: Map<string, number>, listed: string[]): Map<string, number> {
  const isLanguage = (token: string): boolean =>
    listed.length > 0 ? listed.includes(token) : LANGUAGE_TOKEN.test(token);
  return new Map([...added].filter(([token]) => isLanguage(token)).map(([token, id]) => [token.slice(2, -2), id]));
}

function refuse(reason: string): never {
  throw new ProblemError(unusableExportFile(EXPORT_FILES.tokenizer, reason));
}
