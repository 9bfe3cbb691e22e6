import { unusableModelFile } from '../problems/model.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Task } from '../transcript/model.ts';
import { readConfig } from './config.ts';
import { MODEL_FILES, type ReadModelFile } from './model-files.ts';
import { readModelFile } from './read-model-file.ts';
import { parseTokenizerFile } from './tokenizer-file.ts';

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

export async function readVocabulary(read: ReadModelFile): Promise<Vocabulary> {
  const [{ added, bytesOf }, config] = await Promise.all([
    readModelFile(read, MODEL_FILES.tokenizer, parseTokenizerFile),
    readConfig(read),
  ]);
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
    bytesOf,
  };
}

/** The numbers are the tokenizer's, because a fine-tune's generation settings may be those of another release. */
function languagesOf(added: Map<string, number>, listed: string[]): Map<string, number> {
  const isLanguage = (token: string): boolean =>
    listed.length > 0 ? listed.includes(token) : LANGUAGE_TOKEN.test(token);
  return new Map([...added].filter(([token]) => isLanguage(token)).map(([token, id]) => [token.slice(2, -2), id]));
}

function refuse(reason: string): never {
  throw new ProblemError(unusableModelFile(MODEL_FILES.tokenizer, reason));
}
