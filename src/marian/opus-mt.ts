/** Runs an Opus-MT export through the translation pipeline of Transformers.js. Load it on first use: it is large. */
import { env, LogLevel, pipeline, type TextStreamer } from '@huggingface/transformers';
import { ProblemError, toProblem } from '../problems/problem.ts';
import { brokenTranslator } from '../problems/translation.ts';
import type { ReadModelFile } from '../whisper/model-files.ts';
import { MARIAN_FILES } from './model-files.ts';

/** `token` names the target language, for a model that has several. Gives nothing if the model never ends its answer. */
export type TranslateSentence = (sentence: string, token: string) => Promise<string | undefined>;

const MODEL_ID = 'opus-mt';
/** Opus-MT models have 512 positions. */
const MOST_TOKENS = 500;

/** The library asks for files by address. It gets them from `read`, and so never makes a request. */
function serveFiles(read: ReadModelFile): void {
  const paths: readonly string[] = Object.values(MARIAN_FILES);
  Object.assign(env, { allowLocalModels: true, allowRemoteModels: false, useBrowserCache: false, useWasmCache: false });
  env.logLevel = LogLevel.NONE;
  env.fetch = async (address) => {
    const path = String(address).split(`${MODEL_ID}/`)[1];
    if (!paths.includes(path)) return new Response(null, { status: 404 });
    return new Response((await read(path)) as Uint8Array<ArrayBuffer>);
  };
}

/** Text that is spelled like one of the model's own tokens must stay text. */
function asPlainText(sentence: string): string {
  return sentence.replace(/^>(?=>\w+<<)|<(?=(?:\/s|pad|unk)>)/g, '$& ');
}

async function load(): Promise<TranslateSentence> {
  const translator = await pipeline('translation', MODEL_ID, {
    device: 'wasm',
    dtype: 'q8',
    // Above this level, onnxruntime refuses the tied embeddings of some 8-bit exports ("Missing required scale").
    session_options: { graphOptimizationLevel: 'basic' },
  });
  return async (sentence, token) => {
    const input = `${token} ${asPlainText(sentence)}`.trim();
    const limit = Math.min(MOST_TOKENS, 3 * translator.tokenizer.encode(input).length + 20);
    // The first call brings the start token, and each later one a token of the answer.
    let count = -1;
    const streamer = { put: () => void count++, end() {} } as unknown as TextStreamer;
    const [answer] = await translator(input, { max_new_tokens: limit, num_beams: 1, do_sample: false, streamer });
    return count < limit ? answer.translation_text : undefined;
  };
}

/** onnxruntime-web must have been set up. A trial sentence shows that the model runs. `name` is for messages. */
export async function loadOpusMt(read: ReadModelFile, name: string): Promise<TranslateSentence> {
  // The library words a file that could not be read as one that is missing.
  let readFailure: unknown;
  serveFiles((path) => read(path).catch((error: unknown) => Promise.reject((readFailure = error))));
  try {
    const translate = await load();
    await translate('a', '');
    return translate;
  } catch (cause) {
    if (readFailure) throw readFailure;
    if (toProblem(cause).code !== 'unexpected') throw cause;
    const detail = String(cause instanceof Error ? cause.message : cause).replace(/\s+/g, ' ');
    throw new ProblemError(brokenTranslator(name, `it does not run (${detail.slice(0, 200)})`), { cause });
  }
}
