/** Carries out a device plan: it tries the GPU when that is due, leaves one that turns slow, and records failures. */
import type { Recognizer } from '../../pipeline/recognizer.ts';
import type { Problem } from '../../problems/problem.ts';
import { gpuTurnedSlow } from '../../problems/webgpu.ts';
import { markGpuInUse, recordGpuFailure, recordTrial } from '../../storage/gpu-history.ts';
import type { Device } from '../../transcript/model.ts';
import { browserName, type DevicePlan } from '../gpu/choice.page.ts';
import { GpuTrial, TOO_SLOW, within, type LoadedEngine } from './gpu-trial.page.ts';
import { openRecognizer, type WorkerRecognizer } from './whisper.page.ts';

/** A job that takes the processor less than this has too little to gain from a trial. */
const TRIAL_AFTER_SECONDS = 10;
/** A window with fewer words says little of decoding, where a GPU is weakest. */
const LEAST_TRIAL_WORDS = 15;
/** Windows differ, so the GPU is left only when this many together took twice the processor's usual time. */
const WATCHED_WINDOWS = 6;
/** Allowed on top of that, for compiling shaders. */
const GRACE_SECONDS = 15;

type Request = Parameters<Recognizer['recognize']>;
type Result = ReturnType<Recognizer['recognize']>;

const clock = (): number => performance.now() / 1000;
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export class PlannedRecognizer implements Recognizer {
  #plan: DevicePlan;
  #current: WorkerRecognizer;
  #unmark?: () => void;
  #trial?: GpuTrial;
  /** What each window has taken on the present device. */
  #seconds: number[] = [];
  #isClosed = false;
  readonly #warnings: Problem[];
  readonly #abort = (): void => this.close();

  constructor(
    plan: DevicePlan,
    { recognizer, unmark }: LoadedEngine,
    private readonly signal?: AbortSignal,
  ) {
    [this.#plan, this.#current, this.#unmark] = [plan, recognizer, unmark];
    this.#warnings = plan.warning ? [plan.warning] : [];
    signal?.addEventListener('abort', this.#abort);
    this.#noteFailure();
  }

  get device(): Device {
    return this.#current.device;
  }

  /** Windows are timed for as long as the GPU is in question, and so go one at a time. */
  get capacity(): number {
    return this.#plan.gpu === undefined || this.#trial?.isOver ? this.#current.capacity : 1;
  }

  async recognize(...request: Request): Result {
    this.signal?.throwIfAborted();
    const startedAt = clock();
    const result = await within(this.#allowedSeconds(), this.#current.recognize(...request)).finally(() =>
      this.#noteFailure(),
    );
    if (result === TOO_SLOW) {
      await this.#leaveSlowGpu();
      return this.recognize(...request);
    }
    const seconds = clock() - startedAt;
    this.#seconds.push(seconds);
    const [utterance, options] = request;
    await this.#advanceTrial([utterance, options], seconds, result.words.length);
    return result;
  }

  takeWarnings(): Problem[] {
    return [...this.#warnings.splice(0), ...this.#current.takeWarnings()];
  }

  close(): void {
    this.#isClosed = true;
    this.signal?.removeEventListener('abort', this.#abort);
    this.#trial?.end();
    this.#current.close();
    this.#unmark?.();
  }

  #allowedSeconds(): number {
    const { wasmWindowSeconds } = this.#plan;
    if (wasmWindowSeconds === undefined) return Infinity;
    const allowed = GRACE_SECONDS + 2 * WATCHED_WINDOWS * wasmWindowSeconds;
    return allowed - sum(this.#seconds.slice(1 - WATCHED_WINDOWS));
  }

  async #advanceTrial(request: Request, seconds: number, wordCount: number): Promise<void> {
    const { model, device, gpu } = this.#plan;
    if (device !== 'wasm' || gpu === undefined || wordCount < LEAST_TRIAL_WORDS || this.#isClosed) return;
    // The passes of live captions are too short to judge by, and may not be held up.
    if (request[1].hurried) return;
    const wasmWindowSeconds = sum(this.#seconds) / this.#seconds.length;
    if (!this.#trial && sum(this.#seconds) >= TRIAL_AFTER_SECONDS) {
      this.#trial = new GpuTrial(model, gpu, wasmWindowSeconds);
      void this.#trial.prepare({ request, seconds, wordCount });
    }
    const winner = await this.#trial?.raceIfReady({ request, seconds, wordCount });
    if (!winner) return;
    this.#switchTo({ model, device: 'webgpu', gpu, wasmWindowSeconds }, winner);
  }

  async #leaveSlowGpu(): Promise<void> {
    const { model, gpu = '', wasmWindowSeconds = 0 } = this.#plan;
    recordTrial({ gpu, browser: browserName(), model, faster: 'wasm', wasmWindowSeconds });
    this.#warnings.push(gpuTurnedSlow);
    this.#current.close();
    this.#switchTo({ model, device: 'wasm' }, { recognizer: await openRecognizer(model, 'wasm', this.signal) });
  }

  #switchTo(plan: DevicePlan, { recognizer, unmark }: LoadedEngine): void {
    this.#warnings.push(...this.#current.takeWarnings());
    this.#current.close();
    this.#unmark?.();
    [this.#plan, this.#current, this.#unmark, this.#seconds] = [plan, recognizer, unmark, []];
    if (this.#isClosed) this.close();
  }

  /** The worker's own recognizer moves to WASM when the GPU fails. */
  #noteFailure(): void {
    const { model, device, gpu } = this.#plan;
    if (device !== 'webgpu' || this.device === 'webgpu') return;
    if (gpu !== undefined) recordGpuFailure(gpu);
    this.#unmark?.();
    this.#plan = { model, device: 'wasm' };
  }
}

/** Loads a plan's model, whose files must be stored or within reach. Aborting the signal ends its workers at once. */
export async function openPlanned(plan: DevicePlan, signal?: AbortSignal): Promise<PlannedRecognizer> {
  const unmark = plan.device === 'webgpu' && plan.gpu !== undefined ? await markGpuInUse(plan.gpu) : undefined;
  try {
    return new PlannedRecognizer(
      plan,
      { recognizer: await openRecognizer(plan.model, plan.device, signal), unmark },
      signal,
    );
  } catch (error) {
    unmark?.();
    throw error;
  }
}
