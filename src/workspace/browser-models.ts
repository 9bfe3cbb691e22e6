/** The browser's own translator and summarizer, as the Translator API and the Writing Assistance APIs specify them. */
import { isAbort, ProblemError } from '../problems/problem.ts';
import { browserModelFailed } from '../problems/translation.ts';
import type { OpenTranslator } from '../transcript/translation/sentences.ts';

export type Availability = 'unavailable' | 'downloadable' | 'downloading' | 'available';

interface Factory<Options, Model> {
  availability(options: Options): Promise<Availability>;
  /** The signal also destroys the model once it is made. A download needs a recent click. */
  create(options: Options & { signal: AbortSignal; monitor(monitor: EventTarget): void }): Promise<Model>;
}

interface Summarizer {
  readonly inputQuota: number;
  measureInputUsage(text: string): Promise<number>;
  summarize(text: string): Promise<string>;
  destroy(): void;
}

export interface BrowserModels {
  Translator?: Factory<
    { sourceLanguage: string; targetLanguage: string },
    { translate(text: string): Promise<string> }
  >;
  Summarizer?: Factory<object, Summarizer>;
}

/** Asking for its availability downloads nothing. Running it may. */
export interface BrowserModel<Run> {
  availability(): Promise<Availability>;
  run: Run;
}

type OnFraction = (fraction: number) => void;

/** Whisper spells Javanese with a withdrawn code. */
const tagOf = (language: string): string => (language === 'jw' ? 'jv' : language);

function explain(error: unknown): never {
  throw error instanceof DOMException && !isAbort(error)
    ? new ProblemError(browserModelFailed(error.name), { cause: error })
    : error;
}

function create<Options, Model>(
  factory: Factory<Options, Model>,
  options: Options,
  signal: AbortSignal,
  onDownload: OnFraction,
): Promise<Model> {
  const monitor = (target: EventTarget): void =>
    target.addEventListener('downloadprogress', (event) => onDownload((event as ProgressEvent).loaded));
  return factory.create({ ...options, signal, monitor }).catch(explain);
}

export function browserTranslator(
  factory: NonNullable<BrowserModels['Translator']>,
  from: string,
  to: string,
): BrowserModel<OpenTranslator> {
  const options = { sourceLanguage: tagOf(from), targetLanguage: tagOf(to) };
  /** The browser may refuse one sentence, for its content or its length. That one then shows as missing. */
  const passOver = (error: unknown): undefined =>
    ['NotReadableError', 'QuotaExceededError'].includes((error as Error).name) ? undefined : explain(error);
  return {
    availability: () => factory.availability(options).catch(explain),
    async run(signal, onDownload) {
      const translator = await create(factory, options, signal, onDownload);
      return { from, translate: (sentence) => translator.translate(sentence).catch(passOver) };
    },
  };
}

/** Cuts at the line, else the space, that is nearest before the middle. */
function halvesOf(text: string): [string, string] {
  const middle = text.length >> 1;
  const cut = ['\n', ' '].map((mark) => text.lastIndexOf(mark, middle)).find((at) => at > middle / 2) ?? middle;
  return [text.slice(0, cut), text.slice(cut)];
}

/** Text past the model's quota is summarised in parts, and then their summaries are. */
async function summarise(model: Summarizer, text: string, onProgress: OnFraction): Promise<string> {
  const fits = async (part: string): Promise<boolean> =>
    part.length < 2 || (await model.measureInputUsage(part)) <= model.inputQuota;
  const partsOf = async (whole: string): Promise<string[]> =>
    (await fits(whole)) ? [whole] : (await Promise.all(halvesOf(whole).map(partsOf))).flat();

  const parts = await partsOf(text);
  const summaries: string[] = [];
  for (const part of parts) onProgress(summaries.push(await model.summarize(part)) / (parts.length + 1));
  const joined = summaries.join('\n');
  // Summaries that are no shorter would never come to fit.
  return parts.length === 1 || joined.length >= text.length ? joined : summarise(model, joined, () => {});
}

/** `language` is '' if it is not known. */
export function browserSummarizer(
  factory: NonNullable<BrowserModels['Summarizer']>,
  language: string,
): BrowserModel<(text: string, signal: AbortSignal, onProgress: OnFraction) => Promise<string>> {
  const languages = language && { expectedInputLanguages: [tagOf(language)], outputLanguage: tagOf(language) };
  const options = { type: 'key-points', format: 'plain-text', length: 'long', ...languages };
  return {
    availability: () => factory.availability(options).catch(explain),
    async run(text, signal, onProgress) {
      const model = await create(factory, options, signal, onProgress);
      const summary = summarise(model, text, onProgress).finally(() => model.destroy());
      return (await summary.catch(explain)).trim();
    },
  };
}
