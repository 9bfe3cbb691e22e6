import { FFmpeg, FFFSType, type FFMessageLoadConfig } from '@ffmpeg/ffmpeg';
import { INPUT_FOLDER, type Command, type CommandEvent, type RunCommand } from '../../audio/ffmpeg/runner.ts';
import { unreadableFile } from '../../problems/media.ts';
import { ProblemError } from '../../problems/problem.ts';
import { canShareMemory } from '../../site/device.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import type { CoreSettings } from './ffmpeg.worker.ts';
import workerUrl from './ffmpeg.worker.ts?worker&url';

/** How far ffmpeg may run ahead of its reader. */
const EVENTS_AHEAD = 8;

interface Instance {
  /** Runs one command at a time. */
  run: RunCommand;
  close(): void;
}

export interface Ffmpeg {
  run: RunCommand;
  /** Gets ready, so that the next command starts at once. */
  prepare(): Promise<unknown>;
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

async function startInstance(module: WebAssembly.Module): Promise<Instance> {
  const ffmpeg = new FFmpeg();
  const credit = canShareMemory() ? new Int32Array(new SharedArrayBuffer(4)).fill(EVENTS_AHEAD) : undefined;
  const backlog: (CommandEvent | (() => Promise<CommandEvent>))[] = [];
  let wake = (): void => {};

  function enqueue(event: (typeof backlog)[number]): void {
    backlog.push(event);
    wake();
  }

  async function execute({ program, args, inputs }: Command): Promise<number> {
    const blobs = Object.entries(inputs).map(([name, data]) => ({ name, data }));
    await ffmpeg.mount(FFFSType.WORKERFS, { blobs }, INPUT_FOLDER);
    const status = await (program === 'ffmpeg' ? ffmpeg.exec(args) : ffmpeg.ffprobe(args));
    await ffmpeg.unmount(INPUT_FOLDER);
    return status;
  }

  async function* run(command: Command): AsyncGenerator<CommandEvent, void, void> {
    execute(command).then(
      (status) => enqueue({ type: 'exit', status }),
      (reason) => enqueue(() => Promise.reject(toError(reason))),
    );
    for (;;) {
      if (backlog.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      const next = backlog.shift()!;
      const event = typeof next === 'function' ? await next() : next;
      if (event.type === 'exit') return yield event;
      if (credit) {
        Atomics.add(credit, 0, 1);
        Atomics.notify(credit, 0);
      }
      yield event;
    }
  }

  ffmpeg.on('log', (sent) => {
    const event = sent as unknown as CommandEvent;
    enqueue(backlog.length > EVENTS_AHEAD ? spill(event) : event);
  });
  const settings: FFMessageLoadConfig & CoreSettings = { classWorkerURL: workerUrl, module, credit };
  await ffmpeg.load(settings).catch((reason: unknown) => Promise.reject(toError(reason)));
  await ffmpeg.createDir(INPUT_FOLDER);
  return { run, close: () => ffmpeg.terminate() };
}

/**
 * ffmpeg in workers of its own, which end with the worker that calls this. The core keeps some of a command's settings
 * and never gives memory back, so an instance is used again only after probing.
 */
export function openFfmpeg(): Ffmpeg {
  const module = readAsset('ffmpeg', 'ffmpeg-core.wasm').then((bytes) => WebAssembly.compile(bytes));
  let spare: Promise<Instance> | undefined;
  const prepare = (): Promise<Instance> => (spare ??= module.then(startInstance));

  async function* run(command: Command): AsyncGenerator<CommandEvent> {
    const ready = prepare();
    spare = undefined;
    const instance = await ready;
    try {
      yield* instance.run(command);
      if (command.program === 'ffprobe') spare ??= ready;
    } finally {
      if (spare !== ready) instance.close();
    }
  }
  return { run, prepare };
}
