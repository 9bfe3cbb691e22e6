import { isAbort, toProblem, type Problem } from '../problems/problem.ts';
import type { Context } from './context.ts';
import type { Handle } from './open-recordings.ts';
import type { Cell } from './platform.ts';

export const TASK_KINDS = ['translation', 'speakers', 'passage', 'sync', 'improve'] as const;
export type TaskKind = (typeof TASK_KINDS)[number];

interface State<Result> {
  phase: 'idle' | 'waiting' | 'working';
  fraction?: number;
  isDownloading?: boolean;
  problem?: Problem;
  result?: Result;
}

/**
 * One kind of long work on one recording. It waits its turn in the queue and outlives the screen that began it.
 * It keeps its recording open until it has ended, and any problem or result has been dismissed.
 */
export class Task<Result = unknown> {
  readonly #state: Cell<State<Result>>;
  readonly #viewerCount: Cell<number>;
  #controller?: AbortController;
  #handle?: Handle;

  constructor(
    private readonly context: Context,
    readonly kind: TaskKind,
    /** Throws if the recording cannot be changed here. */
    private readonly hold: () => Handle,
  ) {
    this.#state = context.platform.cell<State<Result>>({ phase: 'idle' });
    this.#viewerCount = context.platform.cell(0);
  }

  /** From `run` until its end, the wait included. */
  get running(): boolean {
    return this.#state.value.phase !== 'idle';
  }

  get waiting(): boolean {
    return this.#state.value.phase === 'waiting';
  }

  get problem(): Problem | undefined {
    return this.#state.value.problem;
  }

  /** What the work returned, for a user who has yet to accept it. */
  get result(): Result | undefined {
    return this.#state.value.result;
  }

  /** How far it has got, if it says. */
  get fraction(): number | undefined {
    return this.#state.value.fraction;
  }

  set fraction(fraction) {
    this.report(fraction);
  }

  /** The fraction is that of a model's download. */
  get isDownloading(): boolean {
    return this.#state.value.isDownloading ?? false;
  }

  report(fraction: number | undefined, isDownloading = false): void {
    this.#state.value = { ...this.#state.value, fraction, isDownloading };
  }

  /** Whether a screen is showing it. */
  get isShown(): boolean {
    return this.#viewerCount.value > 0;
  }

  /** It counts as shown until the returned function is called. */
  show(): () => void {
    this.#viewerCount.value++;
    return () => void Promise.resolve().then(() => this.#viewerCount.value--);
  }

  /** Replaces any earlier run, and never rejects. Work that is `brief` does not wait its turn. */
  async run(work: (signal: AbortSignal) => Promise<Result> | Result, { brief = false } = {}): Promise<void> {
    this.#controller?.abort();
    const { signal } = (this.#controller = new AbortController());
    const start = async (): Promise<Result> => {
      this.#set({ phase: 'working' });
      return work(signal);
    };
    let outcome: Omit<State<Result>, 'phase'>;
    try {
      const previous = this.#handle;
      this.#handle = this.hold();
      previous?.release();
      this.#set({ phase: 'waiting' });
      outcome = { result: await (brief ? start() : this.context.queue.runTask(start, signal)) };
    } catch (error) {
      outcome = isAbort(error) ? {} : { problem: toProblem(error) };
    }
    if (!signal.aborted) this.#set({ phase: 'idle', ...outcome });
  }

  /** Stops the work, or dismisses its problem or result. */
  cancel(problem?: Problem): void {
    this.#controller?.abort();
    this.#set({ phase: 'idle', problem });
  }

  #set(state: State<Result>): void {
    this.#state.value = state;
    this.context.changed();
    if (state.phase !== 'idle' || state.problem || state.result !== undefined) return;
    this.#handle?.release();
    this.#handle = undefined;
  }
}
