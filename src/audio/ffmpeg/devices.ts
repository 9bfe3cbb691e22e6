import { OUTPUT_PATH, PIPE_PATH, type CommandEvent } from './runner.ts';

const CHUNK_BYTES = 256 * 1024;
const READ_AHEAD_BYTES = 512 * 1024;
const SEEK_CURRENT = 1;
const SEEK_END = 2;
const DEVICE_MAJOR = 64;

interface Stream {
  position: number;
  node: { contents: Blob };
}
type Transfer = (stream: Stream, heap: Int8Array, offset: number, length: number, position: number) => number;
type Seek = (stream: Stream, offset: number, whence: number) => number;

/** The part of Emscripten's file system that is used here. */
export interface FileSystem {
  makedev(major: number, minor: number): number;
  registerDevice(device: number, operations: { write: Transfer; llseek: Seek }): void;
  mkdev(path: string, device: number): void;
  filesystems: { WORKERFS: { stream_ops: { read: Transfer } } };
}

/** ffmpeg reads 32 KiB at a time, and each read of a file is a round trip to the browser. This reads ahead. */
export function bufferInputs(fs: FileSystem, readBlob: (blob: Blob) => ArrayBuffer): void {
  const blocks = new WeakMap<Stream, { start: number; bytes: Int8Array }>();
  fs.filesystems.WORKERFS.stream_ops.read = (stream, heap, offset, length, position) => {
    const file = stream.node.contents;
    if (position >= file.size) return 0;
    let block = blocks.get(stream);
    if (!block || position < block.start || position >= block.start + block.bytes.length) {
      block = { start: position, bytes: new Int8Array(readBlob(file.slice(position, position + READ_AHEAD_BYTES))) };
      blocks.set(stream, block);
    }
    const bytes = block.bytes.subarray(position - block.start, position - block.start + length);
    heap.set(bytes, offset);
    return bytes.length;
  };
}

/**
 * Adds the pipe and the output as devices that pass on what is written, in chunks, so that none of it piles up in
 * ffmpeg's memory. Returns a function that sends the unfinished chunk.
 */
export function addOutputDevices(fs: FileSystem, send: (event: CommandEvent) => void): () => void {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let held = { type: 'pipe' as 'pipe' | 'output', position: 0, length: 0 };
  let outputBytes = 0;

  function flush(): void {
    if (held.length > 0) send({ type: held.type, position: held.position, bytes: chunk.slice(0, held.length) });
    held = { ...held, position: held.position + held.length, length: 0 };
  }

  function addDevice(type: 'pipe' | 'output', path: string, minor: number): void {
    const device = fs.makedev(DEVICE_MAJOR, minor);
    fs.registerDevice(device, {
      write(_stream, heap, offset, length, position) {
        if (type !== held.type || (type === 'output' && position !== held.position + held.length)) {
          flush();
          held = { type, position, length: 0 };
        }
        const count = Math.min(length, CHUNK_BYTES - held.length);
        chunk.set(new Uint8Array(heap.buffer, offset, count), held.length);
        held.length += count;
        if (type === 'output') outputBytes = Math.max(outputBytes, position + count);
        if (held.length === CHUNK_BYTES) flush();
        return count;
      },
      llseek: (stream, offset, whence) =>
        offset + (whence === SEEK_CURRENT ? stream.position : whence === SEEK_END ? outputBytes : 0),
    });
    fs.mkdev(path, device);
  }

  addDevice('pipe', PIPE_PATH, 0);
  addDevice('output', OUTPUT_PATH, 1);
  return flush;
}
