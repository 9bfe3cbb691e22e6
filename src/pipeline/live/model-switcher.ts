/** Keeps a model loaded that this device can keep up with. */
import { smallerModelUnavailable } from '../../problems/live.ts';
import { isAbort, toProblem } from '../../problems/problem.ts';
import type { Recognizer } from '../recognizer.ts';
import type { LiveEvent } from './events.ts';
import { Pace } from './pace.ts';

/** From the largest down. */
export const BUILT_IN_MODELS = ['small', 'base', 'tiny'];
/** Each second of live speech is decoded many times over, so a model must be this much faster than speech on a file. */
const LEAST_TIMES_REAL_TIME = 4;

export interface OpenRecognizer extends Recognizer {
  close(): void;
}

export interface ModelPlan {
  /** The wanted model, then those to step down to. */
  models: readonly string[];
  firstIndex: number;
}

/** Starts from the wanted model, unless files have shown that it is too slow here. */
export function planModels(
  wanted: string,
  offered: readonly string[],
  timesRealTime: (model: string) => number | undefined,
): ModelPlan {
  const smaller = BUILT_IN_MODELS.slice(Math.max(0, BUILT_IN_MODELS.indexOf(wanted)) + 1);
  const models = [wanted, ...smaller.filter((model) => offered.includes(model))];
  const isSlow = (model: string): boolean => (timesRealTime(model) ?? Infinity) < LEAST_TIMES_REAL_TIME;
  return { models, firstIndex: Math.min(models.length - 1, models.findLastIndex(isSlow) + 1) };
}

interface LoadedModel {
  index: number;
  recognizer: OpenRecognizer;
}

export class ModelSwitcher {
  readonly #models: readonly string[];
  readonly #unloadable = new Set<number>();
  #current?: LoadedModel;
  #next?: LoadedModel;
  #isLoading = false;
  #isClosed = false;
  #pace = new Pace();
  /** Ends when the first model is ready. */
  readonly loaded: Promise<void>;

  constructor(
    { models, firstIndex }: ModelPlan,
    private readonly open: (model: string) => Promise<OpenRecognizer>,
    private readonly emit: (event: LiveEvent) => void,
  ) {
    this.#models = models;
    this.loaded = this.#load(firstIndex);
  }

  get stepSeconds(): number {
    return this.#pace.stepSeconds;
  }

  /** The model for the next pass. Models change places only here, so captions go on while another one loads. */
  take(): Recognizer | undefined {
    if (this.#next) {
      this.#current?.recognizer.close();
      [this.#current, this.#next] = [this.#next, undefined];
      this.#pace = new Pace();
      this.emit({ type: 'ready', model: this.#models[this.#current.index], device: this.#current.recognizer.device });
    }
    return this.#current?.recognizer;
  }

  notePass(seconds: number): void {
    this.#pace.note(seconds);
    this.emit({ type: 'pace', stepSeconds: this.stepSeconds });
    if (!this.#current || this.#next || this.#isLoading) return;
    const { index } = this.#current;
    const wanted = index + Number(this.#pace.isTooSlow) - Number(this.#pace.hasRoom);
    if (wanted === index || !this.#models[wanted] || this.#unloadable.has(wanted)) return;
    this.#load(wanted).catch((error: unknown) => {
      this.#unloadable.add(wanted);
      if (wanted > index && !isAbort(error))
        this.emit({ type: 'warning', problem: smallerModelUnavailable(toProblem(error)) });
    });
  }

  close(): void {
    this.#isClosed = true;
    for (const model of [this.#current, this.#next]) model?.recognizer.close();
    this.#current = this.#next = undefined;
  }

  async #load(index: number): Promise<void> {
    this.#isLoading = true;
    const recognizer = await this.open(this.#models[index]).finally(() => (this.#isLoading = false));
    if (this.#isClosed) recognizer.close();
    else this.#next = { index, recognizer };
  }
}
