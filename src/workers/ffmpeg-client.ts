import { FFmpeg, FFFSType, type FFMessageLoadConfig } from '@ffmpeg/ffmpeg';
import { INPUT_FOLDER, type Command, type CommandEvent, type RunCommand } from '../audio/ffmpeg/runner.ts';
import { unreadableFile } from '../problems/media.ts';
import { ProblemError } from '../problems/problem.ts';
import { readAsset } from '../storage/assets/assets.ts';
import type { CoreSettings } from './ffmpeg.worker.ts';
import workerUrl from './ffmpeg.worker.ts?worker&url';

/** How far ffmpeg may run ahead of its reader. */
const EVENTS_AHEAD = 8;

export interface Ffmpeg {
  /** One command at a time. A command that is left early closes this ffmpeg. */
  run: RunCommand;
  close(): void;
}

export async function compileFfmpeg(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readAsset('ffmpeg', 'ffmpeg-core.wasm'));
}

/** Without shared memory ffmpeg cannot be made to wait, so its backlog goes into blobs, which browsers keep on disk. */
function spill(event: CommandEvent): () => Promise<CommandEvent> {
  if (!('bytes' in event)) return async () => event;
  const { bytes, ...rest } = event;
  const blob = new Blob([bytes]);
  return async () => ({ ...rest, bytes: new Uint8Array(await blob.arrayBuffer()) });
}

function toError(reason: unknown): Error {
  if (/NotReadableError|NotFoundError/.test(String(reason))) return new ProblemError(unreadableFile, { cause: reason });
  return reason instanceof Error ? reason : new Error(String(reason));
}

/** Starts ffmpeg in a worker of its own. Aborting the signal ends it at once. */
export async function startFfmpeg(module: WebAssembly.Module, signal?: AbortSignal): Promise<Ffmpeg> {
  signal?.throwIfAborted();
  const ffmpeg = new FFmpeg();
  const credit = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)).fill(EVENTS_AHEAD) : undefined;
  const backlog: (CommandEvent | (() => Promise<CommandEvent>))[] = [];
  let wake = (): void => {};

  function enqueue(event: (typeof backlog)[number]): void {
    backlog.push(event);
    wake();
  }

  function close(): void {
    signal?.removeEventListener('abort', close);
    ffmpeg.terminate();
  }

  async function execute({ program, args, inputs }: Command): Promise<number> {
    const blobs = Object.entries(inputs).map(([name, data]) => ({ name, data }));
    await ffmpeg.mount(FFFSType.WORKERFS, { blobs }, INPUT_FOLDER);
    const status = await (program === 'ffmpeg' ? ffmpeg.exec(args) : ffmpeg.ffprobe(args));
    await ffmpeg.unmount(INPUT_FOLDER);
    return status;
  }

  async function* run(command: Command): AsyncGenerator<CommandEvent> {
    execute(command).then(
      (status) => enqueue({ type: 'exit', status }),
      (reason) => enqueue(() => Promise.reject(toError(reason))),
    );
    let exited = false;
    try {
      while (!exited) {
        if (backlog.length === 0) await new Promise<void>((resolve) => (wake = resolve));
        signal?.throwIfAborted();
        const next = backlog.shift()!;
        const event = typeof next === 'function' ? await next() : next;
        exited = event.type === 'exit';
        if (credit && !exited) {
          Atomics.add(credit, 0, 1);
          Atomics.notify(credit, 0);
        }
        yield event;
      }
    } finally {
      if (!exited) close();
    }
  }

  signal?.addEventListener('abort', close);
  ffmpeg.on('log', (sent) => {
    const event = sent as unknown as CommandEvent;
    enqueue(backlog.length > EVENTS_AHEAD ? spill(event) : event);
  });
  try {
    const settings: FFMessageLoadConfig & CoreSettings = { classWorkerURL: workerUrl, module, credit };
    await ffmpeg.load(settings);
    await ffmpeg.createDir(INPUT_FOLDER);
  } catch (reason) {
    close();
    throw signal?.aborted ? signal.reason : toError(reason);
  }
  return { run, close };
}
