import { proxy } from 'comlink';
import type { Recognizer } from '../../pipeline/recognizer.ts';
import { engineRestarted, leftTheGpu } from '../../problems/engine.ts';
import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
import { workerStopped } from '../../problems/worker.ts';
import type { Device } from '../../transcript/model.ts';
import type { Recognition, RecognitionOptions, Utterance } from '../../whisper/recognition/types.ts';
import { connect, type Bridge } from '../bridge/bridge.shared.ts';
import { idleMilliseconds } from '../bridge/idle.page.ts';
import type { WhisperApi } from './whisper.worker.ts';

/** Failures that a fresh worker may not have. */
const PASSING_FAULTS = [workerStopped.code, 'out-of-memory'];
/** Failures that the options cause, on any device. */
const BAD_OPTIONS = ['engine/unknown-language', 'engine/cannot-translate'];

/** One worker with one model on one device. */
class Engine {
  readonly bridge: Bridge<WhisperApi>;
  readonly loaded: Promise<void>;
  capacity = 1;
  private readonly draftListeners = new Map<number, (text: string) => void>();
  private calls = 0;

  constructor(
    readonly model: string,
    readonly device: Device,
  ) {
    this.bridge = connect(
      new Worker(new URL('./whisper.worker.ts', import.meta.url), { type: 'module', name: 'whisper' }),
    );
    const onDraft = proxy((call: number, text: string) => this.draftListeners.get(call)?.(text));
    this.loaded = this.bridge.call(async (api) => void (this.capacity = await api.load(model, device, onDraft)));
  }

  recognize(utterance: Utterance, options: RecognitionOptions, onDraft?: (text: string) => void): Promise<Recognition> {
    const call = this.calls++;
    if (onDraft) this.draftListeners.set(call, onDraft);
    return this.bridge
      .call((api) => api.recognize(utterance, options, onDraft && call))
      .finally(() => this.draftListeners.delete(call));
  }
}

let idle: { engine: Engine; timer: ReturnType<typeof setTimeout> } | undefined;

function takeIdle(): Engine | undefined {
  const engine = idle?.engine;
  clearTimeout(idle?.timer);
  idle = undefined;
  return engine;
}

function takeEngine(model: string, device: Device): Engine {
  const engine = takeIdle();
  if (engine?.model === model && engine.device === device && !engine.bridge.closed) return engine;
  engine?.bridge.close();
  return new Engine(model, device);
}

function keepWarm(engine: Engine): void {
  takeIdle()?.bridge.close();
  idle = { engine, timer: setTimeout(() => takeIdle()?.bridge.close(), idleMilliseconds()) };
}

/** Survives a failed GPU and a dead worker: it starts again on WASM and repeats the call, once. */
export class WorkerRecognizer implements Recognizer {
  /** False while the GPU is only on trial: its failure is then the caller's to handle. */
  fallsBack = true;
  private engine: Engine;
  private callsUnderWay = 0;
  /** A restart is most often for lack of memory, so from then on calls go one at a time. */
  private lastInLine?: Promise<unknown>;
  private closed = false;
  private readonly warnings: Problem[] = [];
  private readonly abort = (): void => this.engine.bridge.close(this.signal?.reason);

  constructor(
    model: string,
    device: Device,
    private readonly signal?: AbortSignal,
  ) {
    signal?.throwIfAborted();
    this.engine = takeEngine(model, device);
    signal?.addEventListener('abort', this.abort);
  }

  get device(): Device {
    return this.engine.device;
  }

  get capacity(): number {
    return this.lastInLine ? 1 : this.engine.capacity;
  }

  load(): Promise<void> {
    // Loading is not repeated on WASM: running out of memory again could take the page with it.
    return this.withSecondTry(async () => {}, false);
  }

  recognize(utterance: Utterance, options: RecognitionOptions, onDraft?: (text: string) => void): Promise<Recognition> {
    return this.withSecondTry((engine) => engine.recognize(utterance, options, onDraft), true);
  }

  takeWarnings(): Problem[] {
    return this.warnings.splice(0);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.signal?.removeEventListener('abort', this.abort);
    if (this.callsUnderWay > 0) this.engine.bridge.close();
    else if (!this.engine.bridge.closed) keepWarm(this.engine);
  }

  private async withSecondTry<Result>(run: (engine: Engine) => Promise<Result>, mayRestart: boolean): Promise<Result> {
    const attempt = (engine: Engine): Promise<Result> => {
      const result = Promise.all([engine.loaded, this.lastInLine]).then(() => run(engine));
      this.lastInLine &&= result.catch(() => {});
      return result;
    };
    const { engine } = this;
    this.callsUnderWay++;
    try {
      return await attempt(engine).catch((error: unknown) => {
        // Another call has met the failure first, and has started the new engine.
        if (engine !== this.engine) return attempt(this.engine);
        const problem = toProblem(error);
        const onGpu = this.device === 'webgpu';
        const curable = onGpu
          ? this.fallsBack && !BAD_OPTIONS.includes(problem.code)
          : mayRestart && PASSING_FAULTS.includes(problem.code);
        if (!curable || isAbort(error) || this.closed || this.signal?.aborted) throw error;
        this.warnings.push(onGpu ? leftTheGpu(problem.cause) : engineRestarted);
        this.engine.bridge.close();
        this.lastInLine ??= Promise.resolve();
        return attempt((this.engine = new Engine(this.engine.model, 'wasm')));
      });
    } catch (error) {
      this.engine.bridge.close(error);
      throw error;
    } finally {
      this.callsUnderWay--;
    }
  }
}

/** Loads a model. Aborting the signal ends its worker at once; closing it leaves it warm for a while. */
export async function openRecognizer(model: string, device: Device, signal?: AbortSignal): Promise<WorkerRecognizer> {
  const recognizer = new WorkerRecognizer(model, device, signal);
  await recognizer.load();
  return recognizer;
}
