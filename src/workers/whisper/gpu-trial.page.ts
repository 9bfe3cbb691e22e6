/** Finds out whether the GPU beats the processor, on a window that the processor has just transcribed. */
import { isAbort } from '../../problems/problem.ts';
import { mayBeMetered } from '../../site/device.ts';
import { areStored, ensureBundles } from '../../storage/assets/assets.ts';
import { markGpuInUse, recordGpuFailure, recordTrial } from '../../storage/gpu-history.ts';
import type { Device } from '../../transcript/model.ts';
import { browserName } from '../gpu/choice.page.ts';
import { readBackSeconds } from '../gpu/read-back.page.ts';
import { WorkerRecognizer } from './whisper.page.ts';

/** The GPU must need no more than this share of the processor's time: it takes longer to load, and more memory. */
const WINNING_SHARE = 0.8;
/** For loading and for compiling shaders, while the processor goes on with the job. */
const WARM_UP_SECONDS = 90;
const RUNTIME = ['onnx-webgpu'];

export interface TimedWindow {
  request: Parameters<WorkerRecognizer['recognize']>;
  seconds: number;
  wordCount: number;
}

export interface LoadedEngine {
  recognizer: WorkerRecognizer;
  /** Removes the mark that the GPU is in use. */
  unmark?: () => void;
}

export const TOO_SLOW = Symbol('too slow');

export function within<Result>(seconds: number, work: Promise<Result>): Promise<Result | typeof TOO_SLOW> {
  if (seconds === Infinity) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(TOO_SLOW), 1000 * seconds);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export class GpuTrial {
  #readyAt = Infinity;
  #engine?: LoadedEngine;
  readonly #ended = new AbortController();

  constructor(
    private readonly model: string,
    private readonly gpu: string,
    private readonly wasmWindowSeconds: number,
  ) {}

  get isOver(): boolean {
    return this.#ended.signal.aborted;
  }

  /** Loads the model on the GPU and runs it once, unless something cheaper already shows that it will lose. */
  prepare(window: TimedWindow): Promise<void> {
    return this.#guarded(async () => {
      const { signal } = this.#ended;
      const readBack = await this.#marked(() => within(WARM_UP_SECONDS, readBackSeconds()));
      if (readBack === TOO_SLOW || readBack * window.wordCount > WINNING_SHARE * window.seconds) return this.#lose();
      if (mayBeMetered() && !(await areStored(RUNTIME))) return;
      // A download that fails says nothing of the GPU.
      if (await ensureBundles(RUNTIME, undefined, signal).catch(() => true)) return;

      const unmark = await markGpuInUse(this.gpu);
      if (signal.aborted) return unmark();
      const recognizer = new WorkerRecognizer(this.model, 'webgpu');
      recognizer.fallsBack = false;
      this.#engine = { recognizer, unmark };
      if ((await within(WARM_UP_SECONDS, recognizer.recognize(...window.request))) === TOO_SLOW) return this.#lose();
      this.#readyAt = performance.now() / 1000;
    });
  }

  /** Repeats a window while the processor rests, for less time than that took. Gives the GPU's engine if it wins. */
  async raceIfReady({ request, seconds }: TimedWindow): Promise<LoadedEngine | undefined> {
    // A window that shared the processor with the warm-up took too long to be a fair rival.
    if (!this.#engine || performance.now() / 1000 - seconds < this.#readyAt) return undefined;
    let winner: LoadedEngine | undefined;
    await this.#guarded(async () => {
      const result = await within(WINNING_SHARE * seconds, this.#engine!.recognizer.recognize(...request));
      if (result === TOO_SLOW) return this.#lose();
      if (!this.#engine) return;
      this.#record('webgpu');
      this.#engine.recognizer.fallsBack = true;
      [winner, this.#engine] = [this.#engine, undefined];
    });
    return winner;
  }

  /** A trial that is cut short has no result, and a later job begins it again. */
  end(): void {
    this.#ended.abort();
    this.#engine?.recognizer.close();
    this.#engine?.unmark?.();
    this.#engine = undefined;
  }

  #lose(): void {
    this.#record('wasm');
    this.end();
  }

  #record(faster: Device): void {
    const { gpu, model, wasmWindowSeconds } = this;
    recordTrial({ gpu, browser: browserName(), model, faster, wasmWindowSeconds });
  }

  async #marked<Result>(work: () => Promise<Result>): Promise<Result> {
    const unmark = await markGpuInUse(this.gpu);
    return work().finally(unmark);
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.#ended.signal.aborted && !isAbort(error)) recordGpuFailure(this.gpu);
      this.end();
    }
  }
}
