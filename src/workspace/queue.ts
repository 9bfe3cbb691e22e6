import { isAbort, toProblem } from '../problems/problem.ts';
import type { Summary } from '../storage/library/items.ts';
import { withLock } from '../storage/with-lock.ts';
import type { Context } from './context.ts';
import { MARKS } from './marks.ts';
import type { Cell } from './platform.ts';
import { STARTING, type Progress } from './progress.ts';
import type { Recording } from './recording.ts';
import { runJob } from './run-job.ts';

/** How soon to look again at work that is another tab's, lacks its file, or waits for live captions. */
const RETRY_MS = 2000;
const LEAST_REST_MS = 50;

/** Long work runs one piece at a time across all tabs, as each wants every core and much memory. */
export const QUEUE_LOCK = 'sotto-queue';

/**
 * Live captions come first and never wait. Tasks come next, since someone is waiting for them. File jobs come last,
 * oldest first: one that is running makes way, and later goes on from its checkpoint. The library is their only record.
 */
export class Queue {
  readonly #running: Cell<{ recording: Recording; progress: Progress } | undefined>;
  readonly #lackingFile: Cell<readonly string[]>;
  readonly #waitsForLive: Cell<boolean>;
  readonly #tasks: (() => Promise<void>)[] = [];
  #isStarted = false;
  #isDraining = false;
  #wakeCount = 0;
  #makeWayCount = 0;
  #endRest?: () => void;

  constructor(private readonly context: Context) {
    this.#running = context.platform.cell<{ recording: Recording; progress: Progress } | undefined>(undefined);
    this.#lackingFile = context.platform.cell<readonly string[]>([]);
    this.#waitsForLive = context.platform.cell(false);
  }

  /** The file jobs, the one that is running included. */
  get jobs(): Summary[] {
    return this.context.library.items.filter(({ metadata }) => metadata.job?.state === 'queued').reverse();
  }

  /** Whether this tab is running a file job or a task. */
  get isWorking(): boolean {
    const isWorkedOn = ({ tasks }: Recording): boolean => tasks.some((task) => task.running && !task.waiting);
    return this.#running.value !== undefined || this.context.recordings.all.some(isWorkedOn);
  }

  get waitsForLive(): boolean {
    return this.#waitsForLive.value;
  }

  progressOf(id: string): Progress | undefined {
    const running = this.#running.value;
    return running?.recording.id === id ? running.progress : undefined;
  }

  lacksFile(id: string): boolean {
    return this.#lackingFile.value.includes(id);
  }

  /** Nothing runs before this. */
  start(): void {
    this.#isStarted = true;
    this.wake();
  }

  /** Runs nothing more in this page. */
  halt(): void {
    this.#isStarted = false;
    this.interruptJob();
    for (const task of this.context.recordings.all.flatMap(({ tasks }) => tasks)) task.cancel();
  }

  /** Runs work when its turn comes. Aborting the signal ends the wait. */
  runTask<Result>(work: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      const run = (): Promise<void> => work().then(resolve, reject);
      this.#tasks.push(run);
      signal.addEventListener('abort', () => {
        if (this.#tasks.includes(run)) this.#tasks.splice(this.#tasks.indexOf(run), 1);
        reject(signal.reason);
      });
      this.makeWay();
    });
  }

  /** Stops the running file job, in whichever tab, for work that has just begun or been queued. */
  makeWay(): void {
    this.interruptJob();
    this.context.changed();
    // After the marks, which `changed` sets in a microtask.
    queueMicrotask(() => this.context.tabs.announce({ type: 'make-way' }));
  }

  interruptJob(): void {
    this.#makeWayCount++;
    this.#running.value?.recording.interruptJob();
  }

  wake(): void {
    this.#wakeCount++;
    this.#endRest?.();
    if (!this.#isDraining) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#isDraining = true;
    while (this.#isStarted && (this.#tasks.length > 0 || this.jobs.length > 0)) {
      const wakeCount = this.#wakeCount;
      const ran = await withLock(QUEUE_LOCK, () => this.#runNext(), undefined, this.context.platform.locks);
      if (ran) continue;
      // Looking at a recording can itself wake the queue.
      await new Promise((resolve) => setTimeout(resolve, LEAST_REST_MS));
      if (wakeCount !== this.#wakeCount) continue;
      await new Promise<void>((resolve) => setTimeout((this.#endRest = resolve), RETRY_MS));
    }
    this.#waitsForLive.value = false;
    this.#isDraining = false;
  }

  async #runNext(): Promise<boolean> {
    const { tabs, recordings, media } = this.context;
    const makeWayCount = this.#makeWayCount;
    const others = await tabs.marksOfOthers();
    this.#waitsForLive.value = others.has(MARKS.live) || recordings.all.some(({ live }) => live);
    if (this.waitsForLive) return false;
    const task = this.#tasks.shift();
    if (task) return task().then(() => true);
    if (others.has(MARKS.task)) return false;

    for (const { id, source } of this.jobs.map((job) => job.metadata)) {
      const file = await media.find(source);
      const otherIds = this.#lackingFile.value.filter((other) => other !== id);
      this.#lackingFile.value = !file && source ? [...otherIds, id] : otherIds;
      // Opening a recording that another tab owns would only show that it is that tab's to run.
      if (!file || (others.has(MARKS.owner(id)) && recordings.find(id)?.readOnly !== false)) continue;
      const run = async (recording: Recording): Promise<boolean> =>
        makeWayCount !== this.#makeWayCount || this.#runJob(recording, file);
      // A recording that cannot be opened says why on its own screen, and must not hold up the others.
      if (await recordings.use(id, run).catch(() => false)) return true;
    }
    return false;
  }

  async #runJob(recording: Recording, media: File): Promise<boolean> {
    const { metadata, readOnly, isDeleted } = recording;
    if (readOnly || isDeleted || metadata.job?.state !== 'queued') return false;
    const { signal, ready } = recording.beginJob();
    const report = (progress: Progress): void => void (this.#running.value = { recording, progress });
    report(STARTING);
    try {
      await ready;
      await runJob(this.context.platform.engine, recording, media, signal, report);
    } catch (error) {
      const problem = isAbort(error) ? undefined : toProblem(error);
      if (!signal.aborted) await recording.apply({ type: 'stop-job', problem });
    } finally {
      this.#running.value = undefined;
    }
    await recording.flush();
    return true;
  }
}
