/** What a request's fields ask for. docs/api.md is their reference. */
import type { JobOptions } from '../../src/pipeline/job.ts';
import type { Task } from '../../src/transcript/model.ts';
import { LANGUAGES } from '../../src/whisper/languages.ts';
import { ApiError, invalid } from './errors.ts';
import type { Fields } from './form.ts';

export const DEFAULT_MODEL = 'whisper-1';
const FORMATS = ['json', 'text', 'srt', 'vtt', 'verbose_json', 'diarized_json'] as const;
export type ResponseFormat = (typeof FORMATS)[number];

const STREAMED_FORMATS: readonly ResponseFormat[] = ['json', 'text', 'diarized_json'];
const READ = ['model', 'language', 'prompt', 'temperature', 'timestamp_granularities', 'stream', 'response_format'];
/** To go on without these would give an answer that lacks what the client relies on. */
const UNSUPPORTED = ['include', 'known_speaker_names', 'known_speaker_references'];

export interface Parameters {
  job: Partial<JobOptions>;
  format: ResponseFormat;
  isStreamed: boolean;
  hasWordTimes: boolean;
  /** The names of the fields that have no effect. */
  ignored: string[];
}

export function unknownModel(models: readonly string[]): ApiError {
  const names = [DEFAULT_MODEL, ...models].join(', ');
  return new ApiError(404, 'model_not_found', `There is no such model here. Choose from ${names}.`, 'model');
}

/** Takes `de`, `de-CH` or `German`. */
function languageOf(text: string): string {
  if (text === 'auto' || text === 'mixed') return text;
  const found = LANGUAGES.find(({ code, name }) => code === text.split(/[-_]/)[0] || name.toLowerCase() === text);
  if (!found) throw invalid('language', 'Give an ISO 639-1 code that Whisper knows, such as en, or leave it out.');
  return found.code;
}

export function parametersOf(fields: Fields, task: Task, models: readonly string[]): Parameters {
  // Clients send an empty field for a setting that their user left blank.
  const all = (name: string): string[] => (fields.get(name) ?? []).map((value) => value.trim()).filter(Boolean);
  function one(name: string): string | undefined {
    if (new Set(all(name)).size > 1) throw invalid(name, 'Give it once.');
    return all(name)[0];
  }

  const unsupported = UNSUPPORTED.find((name) => all(name).length > 0);
  if (unsupported) {
    throw new ApiError(
      400,
      'unsupported_parameter',
      `Sotto does not support '${unsupported}'. Leave it out.`,
      unsupported,
    );
  }
  const model = one('model') ?? DEFAULT_MODEL;
  if (model !== DEFAULT_MODEL && !models.includes(model)) throw unknownModel(models);
  const format = FORMATS.find((known) => known === (one('response_format') ?? 'json'));
  if (!format) throw invalid('response_format', `Choose from ${FORMATS.join(', ')}.`);
  const temperature = Number(one('temperature') ?? 0);
  if (!(temperature >= 0 && temperature <= 1)) throw invalid('temperature', 'Give a number from 0 to 1.');

  const stream = one('stream')?.toLowerCase() ?? 'false';
  if (stream !== 'true' && stream !== 'false') throw invalid('stream', 'Give true or false.');
  if (stream === 'true' && !STREAMED_FORMATS.includes(format)) {
    throw invalid('stream', `Only ${STREAMED_FORMATS.join(', ')} can be streamed.`);
  }
  const granularities = all('timestamp_granularities');
  if (granularities.some((value) => value !== 'word' && value !== 'segment')) {
    throw invalid('timestamp_granularities', 'Give word, segment or both.');
  }
  const hasWordTimes = granularities.includes('word');
  if (hasWordTimes && format !== 'verbose_json') {
    throw invalid('timestamp_granularities', 'Word times need a response_format of verbose_json.');
  }

  // The engine closes its prompt with a full stop.
  const prompt = one('prompt')?.replace(/\.$/, '');
  return {
    job: {
      task,
      language: languageOf(one('language')?.toLowerCase() ?? 'auto'),
      speakers: format === 'diarized_json' ? 'auto' : 'off',
      vocabulary: prompt ? [prompt] : [],
      ...(model !== DEFAULT_MODEL && { model }),
    },
    format,
    isStreamed: stream === 'true',
    hasWordTimes,
    ignored: [...fields.keys()].filter((name) => !READ.includes(name) || (name === 'temperature' && temperature > 0)),
  };
}
