import { noRoomForCopy } from '../../problems/media.ts';
import { ProblemError } from '../../problems/problem.ts';
import { OUTPUT_PATH, PIPE_PATH, type Command, type RunCommand } from './runner.ts';

/** Builds a file of any size from blobs, which the browser moves to disk as it needs to. */
export class FileBuilder {
  #parts: Blob[] = [];
  #size = 0;

  write(bytes: Uint8Array<ArrayBuffer>, position = this.#size): void {
    const part = new Blob([bytes]);
    if (position >= this.#size) {
      if (position > this.#size) this.#parts.push(new Blob([new Uint8Array(position - this.#size)]));
      this.#parts.push(part);
    } else {
      const whole = new Blob(this.#parts);
      this.#parts = [whole.slice(0, position), part, whole.slice(position + part.size)];
    }
    this.#size = Math.max(this.#size, position + part.size);
  }

  async finish(type: string): Promise<Blob> {
    const blob = new Blob(this.#parts, { type });
    // A browser that had no room for a blob says so only when the blob is read.
    await blob
      .slice(-1)
      .arrayBuffer()
      .catch((cause: unknown) => {
        throw new ProblemError(noRoomForCopy, { cause });
      });
    return blob;
  }
}

export interface Container {
  muxer: string;
  extension: string;
  mediaType: string;
}

export const MP4: Container = { muxer: 'mp4', extension: 'mp4', mediaType: 'video/mp4' };

/** Runs ffmpeg to make a file. Gives undefined if ffmpeg fails, as when the container cannot hold a stream. */
export async function writeMedia(
  run: RunCommand,
  { args, inputs }: Pick<Command, 'args' | 'inputs'>,
  container: Container,
  onSeconds: (writtenSeconds: number) => void,
): Promise<Blob | undefined> {
  const file = new FileBuilder();
  const decoder = new TextDecoder();
  const reporting = ['-v', 'error', '-nostats', '-progress', PIPE_PATH];
  const output = ['-f', container.muxer, OUTPUT_PATH];
  let failed = false;
  for await (const event of run({ program: 'ffmpeg', inputs, args: [...reporting, ...args, ...output] })) {
    if (event.type === 'output') file.write(event.bytes, event.position);
    else if (event.type === 'exit') failed = event.status !== 0;
    else if (event.type === 'pipe') {
      for (const [, time] of decoder.decode(event.bytes).matchAll(/out_time_us=(\d+)\n/g))
        onSeconds(Number(time) / 1e6);
    }
  }
  return failed ? undefined : file.finish(container.mediaType);
}
