import { once } from 'node:events';
import type { JobResult } from '../../src/app/headless/protocol.ts';
import type { JobOptions } from '../../src/pipeline/job.ts';
import { pageCrashed } from '../../src/problems/command.ts';
import { toProblem } from '../../src/problems/problem.ts';
import type { Transcriber } from '../transcriber.ts';

export interface Job {
  path: string;
  options: Partial<JobOptions>;
  signal: AbortSignal;
  /** Gets each piece of final text. The pieces join with nothing between them. */
  onText?: (text: string) => void;
}

type Engine = Pick<Transcriber, 'transcribe'>;
type OpenEngine = (onText: (text: string) => void) => Promise<Engine>;

/** Runs jobs in one browser, one at a time and in order. */
export class Jobs {
  #engine?: Promise<Engine>;
  #onText?: (text: string) => void;
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly open: OpenEngine) {}

  /** Rejects as soon as the job is cancelled, even while it waits. */
  async run(job: Job): Promise<JobResult> {
    const { signal } = job;
    signal.throwIfAborted();
    const turn = this.#last.then(() => this.#transcribe(job));
    this.#last = Promise.allSettled([turn]).then(() => {});
    return Promise.race([turn, once(signal, 'abort').then(() => Promise.reject(signal.reason))]);
  }

  async #transcribe({ path, options, signal, onText }: Job): Promise<JobResult> {
    const engine = await (this.#engine ??= this.open((text) => this.#onText?.(text)));
    let hasSentText = false;
    this.#onText = (text) => {
      if (!onText || !text) return;
      onText(hasSentText ? text : text.trimStart());
      hasSentText = true;
    };
    signal.throwIfAborted();
    return engine.transcribe(path, options, signal).catch((error: unknown) => {
      // The browser may have died while it was idle. A new one repeats the job, unless that would repeat text.
      if (toProblem(error).code !== pageCrashed.code || hasSentText || signal.aborted) throw error;
      return engine.transcribe(path, options, signal);
    });
  }
}
