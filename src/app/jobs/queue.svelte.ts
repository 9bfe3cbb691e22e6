import { SvelteSet } from 'svelte/reactivity';
import { isAbort, toProblem } from '../../problems/problem.ts';
import { withLock } from '../../storage/with-lock.ts';
import { library } from '../library/library.svelte.ts';
import { findMedia } from '../library/media-files.ts';
import { keepAwake } from '../live/keep-awake.ts';
import { withRecording } from '../recording/held-recordings.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import { STARTING, type Progress } from './progress.ts';

export type JobRunner = (
  recording: Recording,
  media: File,
  signal: AbortSignal,
  report: (progress: Progress) => void,
) => Promise<void>;

/** How soon to look again at jobs that are another tab's or lack their file. */
const RETRY_MS = 2000;

/** Jobs run one at a time across all tabs, as each wants every core and much memory. */
export const QUEUE_LOCK = 'sotto-queue';

/** Runs the library's queued jobs, oldest first. The library is the only record of what is queued. */
class Queue {
  #running = $state.raw<{ id: string; progress: Progress }>();
  readonly #lackingFile = new SvelteSet<string>();
  #controller?: AbortController;
  #draining = false;
  #runJob?: JobRunner;
  #endRest?: () => void;

  readonly waiting = $derived(library.items.filter(({ details }) => details.job?.state === 'queued').toReversed());

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  progressOf(id: string): Progress | undefined {
    return this.#running?.id === id ? this.#running.progress : undefined;
  }

  lacksFile(id: string): boolean {
    return this.#lackingFile.has(id);
  }

  /** Stops an item's job at once, if it is running. One that is still queued starts again from its last window. */
  interrupt(id: string): void {
    if (this.#running?.id === id) this.#controller?.abort();
  }

  /** Nothing runs before this. */
  start(runJob: JobRunner): void {
    this.#runJob = runJob;
    void this.drain();
  }

  /** Runs nothing more in this page. */
  halt(): void {
    this.#runJob = undefined;
    this.#controller?.abort();
  }

  /** Call whenever `waiting` changes. */
  async drain(): Promise<void> {
    this.#endRest?.();
    if (this.#draining) return;
    this.#draining = true;
    while (this.waiting.length > 0 && this.#runJob) {
      const waiting = this.waiting;
      if ((await withLock(QUEUE_LOCK, () => this.#runNext())) || waiting !== this.waiting) continue;
      await new Promise<void>((resolve) => setTimeout((this.#endRest = resolve), RETRY_MS));
    }
    this.#draining = false;
  }

  async #runNext(): Promise<boolean> {
    for (const { id, source } of this.waiting.map((summary) => summary.details)) {
      if (!(await findMedia(source))) {
        if (source) this.#lackingFile.add(id);
        continue;
      }
      this.#lackingFile.delete(id);
      // An item that cannot be opened says why on its own screen, and must not hold up the others.
      if (await withRecording(id, (recording) => this.#run(recording)).catch(() => false)) return true;
    }
    return false;
  }

  async #run(recording: Recording): Promise<boolean> {
    const { id, media, details, readOnly } = recording;
    if (readOnly || !media || details.job?.state !== 'queued' || details.deletedAt !== undefined) return false;
    this.#controller = new AbortController();
    const signal = AbortSignal.any([this.#controller.signal, recording.ownership]);
    this.#running = { id, progress: STARTING };
    const allowSleep = keepAwake(window);
    try {
      await this.#runJob?.(recording, media, signal, (progress) => (this.#running = { id, progress }));
    } catch (error) {
      const { job } = recording.details;
      const problem = isAbort(error) ? undefined : toProblem(error);
      if (job && !signal.aborted) recording.amend({ job: { ...job, state: 'stopped', problem } });
    }
    allowSleep();
    this.#running = undefined;
    await recording.flush();
    return true;
  }
}

export const queue = new Queue();
